package dev.riskload.study.change;

import dev.riskload.book.Book;
import dev.riskload.output.report.Amount;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Results;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The job's figures at every stored valuation date. */
final class HistorySection {
  private HistorySection() {}

  /** This valuation among the others, in order of date. */
  static List<PastValuation> timeline(
      LocalDate date, Results results, List<PastValuation> history) {
    SortedMap<LocalDate, PastValuation> byDate = new TreeMap<>();
    for (PastValuation past : history) {
      byDate.put(past.date(), past);
    }
    byDate.put(date, PastValuation.of(date, results));
    return List.copyOf(byDate.values());
  }

  static Section of(LocalDate date, List<PastValuation> timeline) {
    Section section =
        Section.of("history", "History", "This job's stored valuations, with this one in bold.");
    if (timeline.size() < 2) {
      return section;
    }
    PastValuation now =
        timeline.stream().filter(at -> at.date().equals(date)).findFirst().orElseThrow();
    List<String> dates = timeline.stream().map(at -> at.date().toString()).toList();
    for (String unit : Groups.leading(now.units().keySet())) {
      TableLayout<PastValuation> table =
          new TableLayout<>(timeline, "Valuation date", at -> at.date().toString())
              .totals(at -> at.date().equals(date))
              .amounts("Best estimate", at -> at.bestEstimate(unit), true)
              .amounts("Fair value", at -> at.fairValue(unit), true);
      section.add(
          chart(
              "Value: " + unit,
              "Present value",
              dates,
              List.of(
                  series("Best estimate", timeline, at -> at.bestEstimate(unit)),
                  series("Fair value", timeline, at -> at.fairValue(unit)))));
      if (unit.equals(Book.TOTAL)) {
        table
            .amountsApart("Assets", PastValuation::assets)
            .amountsApart("Capital", PastValuation::capital);
        section.add(
            chart(
                "Capital: " + unit,
                "Capital",
                dates,
                List.of(series("Capital", timeline, PastValuation::capital))));
      }
      section.add(table.html("History: " + unit, ""));
    }
    return section;
  }

  private static Chart chart(String title, String label, List<String> dates, List<Series> series) {
    return Chart.curves("history", title, "Valuation date", label, dates, series);
  }

  private static Series series(
      String name, List<PastValuation> timeline, Function<PastValuation, @Nullable Amount> figure) {
    List<Double> values = new ArrayList<>();
    for (PastValuation at : timeline) {
      Amount amount = figure.apply(at);
      values.add(amount == null ? Double.NaN : amount.value());
    }
    return new Series(name, values);
  }
}
