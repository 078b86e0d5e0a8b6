package dev.riskload.valuation.capital;

import dev.riskload.book.Book;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.capital.AllocationSection.Line;
import java.util.List;

/** What the members save by being held together. */
final class DiversificationSection {
  private DiversificationSection() {}

  static Section of(Results results) {
    Section section =
        Section.of(
            "diversification",
            "Diversification",
            "The benefit is what the members would need on their own, less what they need"
                + " together.");
    List<Allocation> members = Allocation.by(Allocation.NATURAL, results);
    if (members.size() < 2) {
      return section;
    }
    Chart chart =
        Chart.bars(
            "Risk load, alone and in the total",
            "Risk load",
            members.stream().map(row -> row.position().unit()).toList(),
            List.of(
                Series.of("Alone", members, row -> row.standalone().minus(row.bestEstimate())),
                Series.of("In the total", members, Allocation::riskLoad)));
    return section
        .add(
            "Benefit in fair value",
            results.measure(Book.TOTAL, "fair_value_diversification"),
            "the members' own fair values, less the total's")
        .add(
            "Benefit in capital",
            results.measure(Book.TOTAL, "capital_diversification"),
            "their own VaR, or TVaR if that sets the assets, less the total's")
        .add(chart)
        .add(byMember(members));
  }

  private static List<HtmlTable> byMember(List<Allocation> members) {
    return new TableLayout<>(Line.withTotal(members), "Member", Line::name)
        .amountAndError("Fair value alone", line -> line.sum(Allocation::standalone))
        .amountAndError("Fair value in the total", line -> line.sum(Allocation::fairValue))
        .amountAndError("Benefit", line -> line.sum(Allocation::diversificationBenefit))
        .html("Benefit by member, under the natural allocation", "");
  }
}
