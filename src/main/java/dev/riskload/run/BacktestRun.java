package dev.riskload.run;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.JobSource;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.HtmlPage;
import dev.riskload.study.backtest.Backtest;
import dev.riskload.study.backtest.BacktestView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A back-test of a job's triangles. It needs no Spark, and stores nothing. */
public record BacktestRun(Job job, Backtest test) {
  public static BacktestRun of(
      JobSource source, List<Integer> diagonals, Consumer<String> warnings) {
    Job job = JobLoader.STANDARD.load(source);
    job.warnings().forEach(warnings);
    return new BacktestRun(
        job, Backtest.of(job.basis(), diagonals, Place.of(source.file().toString())));
  }

  public String summary() {
    return Words.format("%s at %s: back-test, %s\n", job.name(), job.valuationDate(), draws())
        + new BacktestView(test).terminal();
  }

  public String page() {
    Map<String, String> fields = new HashMap<>();
    fields.put("kind", "Back-test");
    fields.put("job", job.name());
    fields.put("date", job.valuationDate().toString());
    fields.put("basis", draws());
    fields.put("version", Bundled.version());
    return HtmlPage.of(fields, new BacktestView(test).sections());
  }

  private String draws() {
    return AmountFormat.fixed(Backtest.DRAWS, 0)
        + " paths a forecast, seed "
        + job.basis().simulation().seed();
  }
}
