package dev.riskload.store;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.engine.Plan;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Figures;
import java.io.IOException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The headline figures of a stored run. */
public final class PublishedFigures {
  private PublishedFigures() {}

  /** By unit, as the transform valued them. */
  public static Map<String, Figures> of(StoredRun run) throws IOException {
    Optional<Estimate> capital = ofTotal(run, "capital");
    Map<String, Figures> figures = new LinkedHashMap<>();
    for (StoredRow row : run.table("fair_value").rows()) {
      String unit = row.text("unit").orElse("");
      if (row.text("method").equals(Optional.of(FairValue.TRANSFORM))
          && row.runId().equals(run.id())) {
        figures.put(
            unit,
            new Figures(
                estimate(row, "best_estimate", "best_estimate_std_error"),
                estimate(row, "fair_value", "std_error"),
                unit.equals(Book.TOTAL) ? capital.orElse(null) : null));
      }
    }
    return figures;
  }

  public static Optional<Estimate> ofTotal(StoredRun run, String measure) throws IOException {
    return run.table("risk_measures").rows().stream()
        .filter(
            row ->
                row.text("unit").equals(Optional.of(Book.TOTAL))
                    && row.text("measure").equals(Optional.of(measure)))
        .map(row -> estimate(row, "value", "std_error"))
        .findFirst();
  }

  /** The run from which this one's analysis of change starts, if it has one. */
  public static Optional<String> comparedRun(StoredRun run) throws IOException {
    return run.table(StudyTables.CHANGE).first().flatMap(row -> row.text(StudyTables.SINCE_RUN));
  }

  public static boolean isComparedWith(StoredRun run, LocalDate date) throws IOException {
    return run.table(StudyTables.CHANGE)
        .first()
        .flatMap(row -> row.text("since"))
        .equals(Optional.of(date.toString()));
  }

  private static Estimate estimate(StoredRow row, String column, String errorColumn) {
    return Estimate.of(
        row.number(column).orElse(Double.NaN), row.number(errorColumn).orElse(0), Plan.REPLICATES);
  }
}
