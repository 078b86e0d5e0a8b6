package dev.riskload.study.exceedance;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Rounding;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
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
    Groups.grouped(results.rows(ExceedancePoint.TABLE), ExceedancePoint::unit)
        .forEach((unit, points) -> add(section, unit, points));
    return section;
  }

  private static void add(Section section, String unit, List<ExceedancePoint> points) {
    List<Double> periods =
        points.stream().map(ExceedancePoint::returnPeriod).distinct().sorted().toList();
    TableLayout<Double> table =
        new TableLayout<>(periods, "Return period, years", Rounding::plain).roundedByRow();
    List<Series> series = new ArrayList<>();
    Groups.grouped(points, ExceedancePoint::curve)
        .forEach(
            (curve, own) -> {
              Function<Double, @Nullable Estimate> loss =
                  period ->
                      Groups.find(
                          own, row -> period.equals(row.returnPeriod()), ExceedancePoint::loss);
              table.amountAndError(Labels.of(curve), loss);
              if (!curve.endsWith("_tvar")) {
                series.add(Series.of(Labels.of(curve), periods, loss));
              }
            });
    section
        .add(Chart.curves("exceedance", unit, "Return period, years", "Loss", periods, series))
        .add(table.html("Loss by return period: " + unit, ""));
  }
}
