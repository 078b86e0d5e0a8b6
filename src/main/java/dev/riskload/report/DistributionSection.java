package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.valuation.DistributionPoint;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.RiskMeasure;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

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
        Rows.grouped(results.distribution(), DistributionPoint::unit);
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
    TableBuilder<List<RiskMeasure>> table =
        new TableBuilder<>(
                List.copyOf(Rows.grouped(results.riskMeasures(), RiskMeasure::unit).values()),
                "Unit",
                own -> own.get(0).unit())
            .roundedByRow()
            .amountAndError("Standard deviation", own -> find(own, "sd", OptionalDouble.empty()));
    for (double level : LEVELS) {
      table.amountAndError(
          "VaR " + Labels.level(level), own -> find(own, "var", OptionalDouble.of(level)));
    }
    double highest = LEVELS.get(LEVELS.size() - 1);
    return table
        .amountAndError(
            "TVaR " + Labels.level(highest), own -> find(own, "tvar", OptionalDouble.of(highest)))
        .build(
            "Measures of risk, before the transform",
            "VaR and TVaR are of the adverse tail: high values of a loss, and low values of an"
                + " asset. An infinite standard deviation is left blank.");
  }

  private static @Nullable Estimate find(List<RiskMeasure> own, String name, OptionalDouble level) {
    return Rows.find(
        own, row -> row.measure().equals(name) && row.level().equals(level), RiskMeasure::value);
  }
}
