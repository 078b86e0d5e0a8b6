package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Figure;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Objects;

/** What the valuation assumed: discounting, pricing, dependence and each unit's parameters. */
final class AssumptionSection {
  private static final List<Integer> TERMS = List.of(1, 2, 5, 10, 20, 30);

  private AssumptionSection() {}

  static Section of(Job job, Results results) {
    Section section =
        Section.of("assumptions", "Assumptions", dependence(job.book()))
            .add(discounting(job))
            .add(pricing(results))
            .add(CorrelationTables.assumed(job.book().correlation()))
            .add(CorrelationTables.found(results.correlations()));
    Rows.grouped(results.parameters(), Figure::unit)
        .forEach(
            (unit, figures) ->
                section
                    .facts()
                    .add(
                        new Section.Facts(
                            "Parameters: " + unit,
                            figures.stream().map(AssumptionSection::fact).toList())));
    return section;
  }

  private static Section.Fact fact(Figure figure) {
    String value = Rounding.withError(figure.value());
    // An origin is a year, which takes no thousands separator.
    return new Section.Fact(
        figure.name(), figure.name().endsWith("_origin") ? value.replace(",", "") : value);
  }

  private static String dependence(Book book) {
    return book.copula() == null
        ? ""
        : "The risks are joined by a Student-t copula with "
            + Words.number(book.copula().degrees())
            + " degrees of freedom.";
  }

  private static List<HtmlTable> discounting(Job job) {
    var table = new TableBuilder<>(List.of("Discount factor"), "Years", name -> name);
    for (int term : TERMS) {
      table.number(String.valueOf(term), name -> Amounts.fixed(job.curve().factor(term), 5));
    }
    return table.build("Discounting", "");
  }

  private static List<HtmlTable> pricing(Results results) {
    List<FairValue> rows =
        results.fairValues().stream().filter(row -> row.distortion() != null).toList();
    return new TableBuilder<>(rows, "Unit", FairValue::unit)
        .text("Kind", row -> row.kind().replace('_', ' '))
        .text("Method", row -> Labels.of(row.method()))
        .text("Distortion or measure", row -> Objects.toString(row.distortion(), ""))
        .number("Parameter", row -> Rounding.withError(row.parameter()))
        .build(
            "Pricing",
            "The parameter is as applied, over the unit's whole duration. For the Wang transform it is λ.");
  }
}
