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
import java.time.LocalDate;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The change since the last valuation: step by step if it was analysed, or else as differences. */
final class ChangeSection {
  private ChangeSection() {}

  /** {@code timeline} is in order of date, and includes this valuation. */
  static Section of(LocalDate date, List<ChangeStep> change, List<PastValuation> timeline) {
    if (!change.isEmpty()) {
      return analysed(change);
    }
    int now = timeline.stream().map(PastValuation::date).toList().indexOf(date);
    return now == 0
        ? Section.of("change", "Change", "")
        : differences(timeline.get(now - 1), timeline.get(now));
  }

  private static Section analysed(List<ChangeStep> change) {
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
      section
          .add(waterfall("Fair value", unit, steps, ChangeStep::fairValue, table.roundings()))
          .add(
              waterfall(
                  "Capital",
                  unit,
                  steps,
                  ChangeStep::capital,
                  table.roundingsApart(table.cell("capital"))))
          .add(table.html("Analysis of change: " + unit, ""));
    }
    if (units.size() > 1) {
      Set<String> moved =
          ordered.stream()
              .filter(row -> isLevel(row) || row.fairValue().value() != 0)
              .map(ChangeStep::step)
              .collect(Collectors.toSet());
      section.add(
          Groups.pivot(
                  ordered.stream().filter(row -> moved.contains(row.step())).toList(),
                  "Unit",
                  ChangeStep::unit,
                  ChangeStep::step,
                  Labels::of,
                  ChangeStep::fairValue,
                  false)
              .roundedByRow()
              .html("Change in fair value, by unit", "Steps that moved no unit are left out."));
    }
    return section;
  }

  private static Chart waterfall(
      String label,
      String unit,
      List<ChangeStep> steps,
      Function<ChangeStep, @Nullable Estimate> figure,
      List<Rounding> roundings) {
    List<String> labels = new ArrayList<>();
    for (ChangeStep step : steps) {
      Estimate size = figure.apply(step);
      String sign = size != null && size.value() > 0 && !isLevel(step) ? "+" : "";
      labels.add(size == null ? "" : sign + roundings.get(labels.size()).value(Amount.of(size)));
    }
    return Chart.curves(
            "waterfall",
            label + ": " + unit,
            label,
            "",
            steps.stream().map(step -> Labels.of(step.step())).toList(),
            List.of(Series.of(label, steps, figure)))
        .with("labels", labels);
  }

  private static boolean isLevel(ChangeStep row) {
    return row.step().equals(ChangeStep.OPENING) || row.step().equals(ChangeStep.CLOSING);
  }

  private static Section differences(PastValuation before, PastValuation now) {
    Set<String> units = new LinkedHashSet<>(now.units().keySet());
    units.addAll(new TreeSet<>(before.units().keySet()));
    if (units.remove(Book.TOTAL)) {
      units.add(Book.TOTAL);
    }
    return Section.of(
            "change",
            "Change since " + before.date(),
            "Plain differences from the latest earlier valuation that is stored. They have no"
                + " standard error, since the two runs may share random numbers.")
        .add(
            compared("Unit", List.copyOf(units), before, now, PastValuation::fairValue)
                .text("", unit -> presence(unit, before, now))
                .html("Fair value", ""))
        .add(
            compared(
                    "Of the total",
                    List.of("Assets", "Capital"),
                    before,
                    now,
                    (at, row) -> row.equals("Assets") ? at.assets() : at.capital())
                .html("Assets and capital", ""));
  }

  private static TableLayout<String> compared(
      String heading,
      List<String> rows,
      PastValuation before,
      PastValuation now,
      BiFunction<PastValuation, String, @Nullable Amount> figure) {
    return new TableLayout<>(rows, heading, row -> row)
        .roundedByRow()
        .amounts(before.date().toString(), row -> figure.apply(before, row), true)
        .amounts(now.date().toString(), row -> figure.apply(now, row), true)
        .amounts(
            "Change", row -> difference(figure.apply(before, row), figure.apply(now, row)), false);
  }

  private static @Nullable Amount difference(@Nullable Amount before, @Nullable Amount now) {
    return before == null || now == null
        ? null
        : new Amount(now.value() - before.value(), Double.NaN);
  }

  private static String presence(String unit, PastValuation before, PastValuation now) {
    if (!before.units().containsKey(unit)) {
      return "added";
    }
    return now.units().containsKey(unit) ? "" : "dropped";
  }
}
