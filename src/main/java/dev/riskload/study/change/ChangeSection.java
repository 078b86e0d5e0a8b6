package dev.riskload.study.change;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.output.report.Amount;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Rounding;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The change since the last valuation: step by step if it was analysed, or else as differences. */
final class ChangeSection {
  private ChangeSection() {}

  static Section analysed(List<ChangeStep> change, UnaryOperator<String> label) {
    Section section =
        Section.of(
            "change",
            "Change since " + change.get(0).since(),
            "The steps are taken in this order, on common random numbers, and add up to the whole"
                + " change. Resampling is the effect of valuing the earlier job again on this run's random numbers. A chart's axis need not start at zero.");
    List<ChangeStep> ordered =
        change.stream().sorted(Comparator.comparingInt(ChangeStep::order)).toList();
    Map<String, List<ChangeStep>> units = Groups.grouped(ordered, ChangeStep::unit);
    for (String unit : Groups.leading(units.keySet())) {
      List<ChangeStep> steps = Objects.requireNonNull(units.get(unit));
      TableLayout<ChangeStep> table =
          TableLayout.forReport(ChangeStep.TABLE, steps)
              .totals(ChangeSection::isLevel)
              .text("Step", row -> Labels.of(row.step()))
              .showWithError("best_estimate")
              .show("risk_load")
              .showWithError("fair_value")
              .showApart("capital", "Capital");
      List<Rounding> apart = table.roundingsApart(table.cell("capital"));
      section.add(waterfall("Fair value", steps, ChangeStep::fairValue, table.roundings()));
      section.add(waterfall("Capital", steps, ChangeStep::capital, apart));
      section.add(table.html("Analysis of change: " + label.apply(unit), ""));
    }
    if (units.size() > 1) {
      List<ChangeStep> moving =
          ordered.stream().filter(row -> isLevel(row) || row.fairValue().value() != 0).toList();
      Set<String> moved = Groups.grouped(moving, ChangeStep::step).keySet();
      List<ChangeStep> rows = ordered.stream().filter(row -> moved.contains(row.step())).toList();
      var byUnit =
          Groups.pivot(
              rows,
              "Unit",
              row -> label.apply(row.unit()),
              ChangeStep::step,
              Labels::of,
              ChangeStep::fairValue,
              false);
      String note = "Steps that moved no unit are left out.";
      section.add(byUnit.roundedByRow().html("Change in fair value, by unit", note));
    }
    return section;
  }

  private static Chart waterfall(
      String label,
      List<ChangeStep> steps,
      Function<ChangeStep, @Nullable Estimate> figure,
      List<Rounding> roundings) {
    List<String> labels = new ArrayList<>();
    for (ChangeStep step : steps) {
      Estimate size = figure.apply(step);
      String sign = size != null && size.value() > 0 && !isLevel(step) ? "+" : "";
      labels.add(size == null ? "" : sign + roundings.get(labels.size()).value(Amount.of(size)));
    }
    String title = label + ": " + steps.get(0).unit();
    List<String> names = steps.stream().map(step -> Labels.of(step.step())).toList();
    List<Series> series = List.of(Series.of(label, steps, figure));
    return Chart.curves("waterfall", title, label, "", names, series).with("labels", labels);
  }

  private static boolean isLevel(ChangeStep row) {
    return row.step().equals(ChangeStep.OPENING) || row.step().equals(ChangeStep.CLOSING);
  }

  /** Empty if there is no earlier valuation. */
  static Section differences(
      @Nullable PastValuation before, PastValuation now, UnaryOperator<String> label) {
    if (before == null) {
      return Section.of("change", "Change", "");
    }
    Set<String> units = new LinkedHashSet<>(now.units().keySet());
    units.addAll(new TreeSet<>(before.units().keySet()));
    if (units.remove(Book.TOTAL)) {
      units.add(Book.TOTAL);
    }
    String introduction =
        "Plain differences from the latest earlier valuation that is stored. They have no"
            + " standard error, since the two runs may share random numbers.";
    var values = compared("Unit", List.copyOf(units), label, before, now, PastValuation::fairValue);
    BiFunction<PastValuation, String, @Nullable Estimate> ofTotal =
        (at, row) -> row.equals("Assets") ? at.assets() : at.capital();
    var funding =
        compared("Of the total", List.of("Assets", "Capital"), row -> row, before, now, ofTotal);
    return Section.of("change", "Change since " + before.date(), introduction)
        .add(values.text("", unit -> presence(unit, before, now)).html("Fair value", ""))
        .add(funding.html("Assets and capital", ""));
  }

  private static TableLayout<String> compared(
      String heading,
      List<String> rows,
      UnaryOperator<String> label,
      PastValuation before,
      PastValuation now,
      BiFunction<PastValuation, String, @Nullable Estimate> figure) {
    return new TableLayout<>(rows, heading, label)
        .roundedByRow()
        .amountAndError(before.date().toString(), row -> figure.apply(before, row))
        .amountAndError(now.date().toString(), row -> figure.apply(now, row))
        .amounts(
            "Change", row -> difference(figure.apply(before, row), figure.apply(now, row)), false);
  }

  private static @Nullable Amount difference(@Nullable Estimate from, @Nullable Estimate to) {
    return from == null || to == null ? null : new Amount(to.value() - from.value(), Double.NaN);
  }

  private static String presence(String unit, PastValuation before, PastValuation now) {
    if (!before.units().containsKey(unit)) {
      return "added";
    }
    return now.units().containsKey(unit) ? "" : "dropped";
  }
}
