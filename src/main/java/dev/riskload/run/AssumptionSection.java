package dev.riskload.run;

import dev.riskload.basis.Basis;
import dev.riskload.book.Book;
import dev.riskload.input.Words;
import dev.riskload.model.Currencies;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Rounding;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.study.dependence.CorrelationTables;
import dev.riskload.study.dependence.UnitCorrelation;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.ParameterRow;
import dev.riskload.valuation.Results;
import java.util.List;

/** What the valuation assumed: discounting, pricing, dependence and each unit's parameters. */
final class AssumptionSection {
  private static final List<Integer> TERMS = List.of(1, 2, 5, 10, 20, 30);

  private static final int MOST_LISTED = 40;

  private AssumptionSection() {}

  static Section of(Basis basis, Results results) {
    Section section =
        Section.of("assumptions", "Assumptions", dependence(basis.book()))
            .add(discounting(basis))
            .add(pricing(results))
            .add(CorrelationTables.assumed(basis.typed()))
            .add(CorrelationTables.missed(results.rows(UnitCorrelation.TABLE), basis.typed()))
            .add(CorrelationTables.found(results.rows(UnitCorrelation.TABLE)));
    var byUnit = Groups.grouped(results.rows(ParameterRow.TABLE), ParameterRow::unit);
    byUnit.entrySet().stream()
        .limit(MOST_LISTED)
        .forEach(
            unit ->
                section
                    .facts()
                    .add(
                        new Section.Facts(
                            "Parameters: " + results.label(unit.getKey()),
                            unit.getValue().stream().map(AssumptionSection::fact).toList())));
    if (byUnit.size() > MOST_LISTED) {
      section
          .facts()
          .add(
              new Section.Facts(
                  "The table parameters has those of "
                      + (byUnit.size() - MOST_LISTED)
                      + " more units.",
                  List.of()));
    }
    return section;
  }

  private static Section.Fact fact(ParameterRow figure) {
    String value = Rounding.withError(figure.value());
    // An origin is a year, which takes no thousands separator.
    return new Section.Fact(
        figure.name(), figure.name().endsWith("_origin") ? value.replace(",", "") : value);
  }

  private static String dependence(Book book) {
    String joined = "The risks are joined by a Student-t copula with %s degrees of freedom.";
    return book.copula() == null ? "" : Words.format(joined, book.copula().degrees());
  }

  private static List<HtmlTable> discounting(Basis basis) {
    Currencies currencies = basis.currencies();
    var table =
        new TableLayout<>(
            List.copyOf(currencies.markets().keySet()),
            "Years",
            code -> ("Discount factor " + code).strip());
    for (int term : TERMS) {
      table.number(
          String.valueOf(term),
          code -> AmountFormat.fixed(currencies.market(code).curve().factor(term), 5));
    }
    table.number(
        "Closing rate",
        code ->
            code.equals(currencies.reporting())
                ? ""
                : Words.format(
                    "1 %s = %s %s", code, currencies.market(code).rate(), currencies.reporting()));
    return table.html("Discounting", "");
  }

  private static List<HtmlTable> pricing(Results results) {
    List<FairValue> rows = results.rows(FairValue.TABLE, row -> row.distortion() != null);
    return TableLayout.forReport(FairValue.TABLE, rows)
        .show("unit")
        .text("Kind", row -> row.kind().replace('_', ' '))
        .text("Method", row -> Labels.of(row.method()))
        .show("distortion", "Distortion or measure")
        .number("Parameter", row -> Rounding.withError(row.parameter()))
        .html(
            "Pricing",
            "The parameter is as applied, over the unit's whole duration. For the Wang transform it is λ.");
  }
}
