package dev.riskload.valuation.fairvalue;

import dev.riskload.book.Book;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Map;

/** Each unit's distribution before and after the transform, and its measures of risk. */
final class DistributionSection {
  private static final List<Double> LEVELS = List.of(0.75, 0.95, 0.995);

  private DistributionSection() {}

  static Section of(Results results) {
    Section section =
        Section.of(
            "distributions",
            "Distributions",
            "The transform moves probability towards adverse outcomes. The best estimate (dashed"
                + " blue) is the mean before it, and the fair value (dashed orange) the mean after"
                + " it. A contract that is weighted by the rank of its underlying may have no"
                + " transformed curve of its own. A unit that usually pays nothing is shown by its tail.");
    Map<String, List<DistributionPoint>> units =
        Groups.grouped(results.rows(DistributionPoint.TABLE), DistributionPoint::unit);
    // The total's is in the headline.
    units.remove(Book.TOTAL);
    String size = units.size() == 3 || units.size() > 4 ? "third" : "half";
    units.forEach(
        (unit, points) ->
            DistributionCharts.ofUnit(results.transform(unit), points)
                .ifPresent(chart -> section.add(chart.sized(size))));
    return section.add(measures(results));
  }

  private static List<HtmlTable> measures(Results results) {
    List<String> units = results.transforms().stream().map(FairValue::unit).toList();
    TableLayout<String> table =
        new TableLayout<>(units, "Unit", unit -> unit)
            .roundedByRow()
            .amountAndError("Standard deviation", unit -> results.measure(unit, "sd").orElse(null));
    for (double level : LEVELS) {
      table.amountAndError(
          "VaR " + Labels.level(level), unit -> results.measure(unit, "var", level).orElse(null));
    }
    double highest = LEVELS.get(LEVELS.size() - 1);
    return table
        .amountAndError(
            "TVaR " + Labels.level(highest),
            unit -> results.measure(unit, "tvar", highest).orElse(null))
        .html(
            "Measures of risk, before the transform",
            "VaR and TVaR are of the adverse tail: high values of a loss, and low values of an"
                + " asset. An infinite standard deviation is left blank.");
  }
}
