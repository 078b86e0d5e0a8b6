package dev.riskload.report;

import dev.riskload.distribution.Estimate;
import dev.riskload.report.Chart.Series;
import dev.riskload.valuation.ExceedancePoint;
import dev.riskload.valuation.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The exceedance curves of catastrophe risks. */
final class ExceedanceSection {
  private ExceedanceSection() {}

  static Section of(Results results) {
    Section section =
        Section.of(
            "exceedance",
            "Exceedance curves",
            "The undiscounted loss reached once in each return period, by the year's largest event"
                + " (occurrence) and by the year's sum (aggregate). TVaR is the mean beyond it.");
    Rows.grouped(results.exceedance(), ExceedancePoint::unit)
        .forEach((unit, points) -> add(section, unit, points));
    return section;
  }

  private static void add(Section section, String unit, List<ExceedancePoint> points) {
    List<Double> periods =
        points.stream().map(ExceedancePoint::returnPeriod).distinct().sorted().toList();
    TableBuilder<Double> table =
        new TableBuilder<>(periods, "Return period, years", Rounding::plain).roundedByRow();
    List<Series> series = new ArrayList<>();
    Rows.grouped(points, ExceedancePoint::curve)
        .forEach(
            (curve, own) -> {
              Function<Double, @Nullable Estimate> loss =
                  period ->
                      Rows.find(
                          own, row -> period.equals(row.returnPeriod()), ExceedancePoint::loss);
              table.amountAndError(Labels.of(curve), loss);
              if (!curve.endsWith("_tvar")) {
                series.add(Series.of(Labels.of(curve), periods, loss));
              }
            });
    section
        .add(Chart.curves("exceedance", unit, "Return period, years", "Loss", periods, series))
        .add(table.build("Loss by return period: " + unit, ""));
  }
}
