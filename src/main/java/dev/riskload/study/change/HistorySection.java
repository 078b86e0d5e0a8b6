package dev.riskload.study.change;

import dev.riskload.book.Book;
import dev.riskload.output.report.Amount;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import java.util.List;

/** The job's figures at every stored valuation date. */
final class HistorySection {
  private HistorySection() {}

  /** {@code timeline} is in order of date, and includes this valuation. */
  static Section of(PastValuation now, List<PastValuation> timeline) {
    Section section =
        Section.of("history", "History", "This job's stored valuations, with this one in bold.");
    if (timeline.size() < 2) {
      return section;
    }
    List<String> dates = timeline.stream().map(at -> at.date().toString()).toList();
    for (String unit : Groups.leading(now.units().keySet())) {
      TableLayout<PastValuation> table =
          new TableLayout<>(timeline, "Valuation date", at -> at.date().toString())
              .totals(at -> at.date().equals(now.date()))
              .amountAndError("Best estimate", at -> at.bestEstimate(unit))
              .amountAndError("Fair value", at -> at.fairValue(unit));
      Series best = Series.of("Best estimate", timeline, at -> at.bestEstimate(unit));
      Series fair = Series.of("Fair value", timeline, at -> at.fairValue(unit));
      section.add(chart("Value: " + unit, "Present value", dates, best, fair));
      if (unit.equals(Book.TOTAL)) {
        table.amountsApart("Assets", at -> Amount.orNull(at.assets()));
        table.amountsApart("Capital", at -> Amount.orNull(at.capital()));
        Series capital = Series.of("Capital", timeline, PastValuation::capital);
        section.add(chart("Capital: " + unit, "Capital", dates, capital));
      }
      section.add(table.html("History: " + unit, ""));
    }
    return section;
  }

  private static Chart chart(String title, String label, List<String> dates, Series... series) {
    return Chart.curves("history", title, "Valuation date", label, dates, List.of(series));
  }
}
