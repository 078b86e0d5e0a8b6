package dev.riskload.valuation.capital;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Rounding;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The members' parts of the total's fair value and capital, by each method. */
final class AllocationSection {
  private AllocationSection() {}

  /** A row of a table: one member, or all of them for the total. */
  record Line(String name, List<Allocation> members) {
    static List<Line> withTotal(List<Allocation> rows) {
      List<Line> lines = new ArrayList<>();
      for (Allocation row : rows) {
        lines.add(new Line(row.position().unit(), List.of(row)));
      }
      lines.add(new Line(Book.TOTAL, rows));
      return lines;
    }

    @Nullable Estimate sum(Function<Allocation, @Nullable Estimate> figure) {
      return Groups.sum(members, figure);
    }

    private @Nullable Allocation member() {
      return name.equals(Book.TOTAL) ? null : members.get(0);
    }
  }

  static Section of(Results results) {
    Section section =
        Section.of(
            "allocation",
            "Allocation",
            "Amounts are for the whole position and signed as losses, so assets held and covers"
                + " bought are negative. The return is the margin, net of default, over the"
                + " capital: for the whole run-off, and above the risk-free return.");
    List<String> members =
        List.copyOf(
            Groups.grouped(results.rows(Allocation.TABLE), row -> row.position().unit()).keySet());
    if (members.size() < 2) {
      return section;
    }
    Map<String, List<Allocation>> methods =
        Groups.grouped(results.rows(Allocation.TABLE), Allocation::method);
    section.add(chart("Capital", members, methods, Allocation::capital));
    section.add(chart("Risk load", members, methods, Allocation::riskLoad));
    methods.forEach((method, rows) -> section.add(table(method, rows)));
    return section;
  }

  private static Chart chart(
      String figureName,
      List<String> members,
      Map<String, List<Allocation>> methods,
      Function<Allocation, @Nullable Estimate> figure) {
    List<Series> series = new ArrayList<>();
    methods.forEach(
        (method, rows) ->
            series.add(
                Series.of(
                    Labels.of(method),
                    members,
                    unit -> Groups.find(rows, row -> row.position().unit().equals(unit), figure))));
    // A method keeps its colour in both charts, though it may have nothing to show in one.
    return Chart.bars(figureName + " by method", figureName, members, series)
        .with("colours", series.stream().map(Series::name).toList());
  }

  private static List<HtmlTable> table(String method, List<Allocation> rows) {
    return new TableLayout<>(Line.withTotal(rows), "Member", Line::name)
        .number("Quantity", AllocationSection::quantity)
        .amount("Best estimate", line -> line.sum(Allocation::bestEstimate))
        .amountAndError("Fair value", line -> line.sum(Allocation::fairValue))
        .amount("Risk load", line -> line.sum(Allocation::riskLoad))
        .amount("Default value", line -> line.sum(Allocation::defaultValue))
        .amount("Co-TVaR", line -> line.sum(Allocation::tailValue))
        .amountAndError("Capital", line -> line.sum(Allocation::capital))
        .percent("Return", AllocationSection::roe)
        .html(
            Labels.of(method) + " allocation",
            method.equals(FairValue.TOP_DOWN)
                ? "This method covers the reserves only, and does not sum to the total's figures."
                : "");
  }

  private static String quantity(Line line) {
    Allocation member = line.member();
    return member == null ? "" : Rounding.plain(member.position().quantity());
  }

  private static @Nullable Estimate roe(Line line) {
    Allocation member = line.member();
    return member == null ? null : member.roe();
  }
}
