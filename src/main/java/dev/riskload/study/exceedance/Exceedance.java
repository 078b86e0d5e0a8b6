package dev.riskload.study.exceedance;

import static dev.riskload.study.exceedance.ExceedancePoint.TABLE;

import dev.riskload.basis.Loader;
import dev.riskload.book.View;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;
import dev.riskload.input.Words;
import dev.riskload.job.Keys;
import dev.riskload.model.Risk;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Variable;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Rounding;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Occurrence and aggregate exceedance curves, with their tail means, by Oasis's conventions. */
public record Exceedance(Map<StaticRisk, List<Double>> returnPeriods) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), Exceedance::read);
  private static final List<Double> USUAL =
      DoubleStream.of(2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000).boxed().toList();
  private static final int FEWEST_PATHS_BEYOND = 10;

  private static Study read(Loader.Loaded loaded) {
    Map<StaticRisk, List<Double>> periods = new LinkedHashMap<>();
    for (var asked : loaded.returnPeriods().entrySet()) {
      Risk risk = loaded.basis().book().risk(asked.getKey()).orElseThrow();
      periods.put(
          risk.atOnce().orElseThrow(), asked.getValue().isEmpty() ? USUAL : asked.getValue());
    }
    return new Exceedance(periods);
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(TABLE);
  }

  @Override
  public List<View> views() {
    List<View> views = new ArrayList<>();
    for (StaticRisk risk : returnPeriods.keySet()) {
      views.add(View.of(risk.level()));
      if (risk.hasEvents()) {
        views.add(View.of(new Variable.Largest(risk.name())));
      }
    }
    return views;
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    for (StaticRisk risk : returnPeriods.keySet()) {
      if (risk.hasEvents()) {
        View largest = View.of(new Variable.Largest(risk.name()));
        addCurve(risk, "oep", valuation.units().outcomes(largest), found);
      }
      addCurve(risk, "aep", valuation.units().outcomes(View.of(risk.level())), found);
    }
  }

  @Override
  public String summary(Results results) {
    Map<List<Object>, Estimate> largest = new HashMap<>();
    for (ExceedancePoint row : results.rows(TABLE, row -> row.curve().equals("oep"))) {
      largest.putIfAbsent(List.of(row.unit(), row.returnPeriod()), row.loss());
    }
    return TableLayout.forTerminal(TABLE, results.rows(TABLE, row -> row.curve().equals("aep")))
        .text("unit", row -> results.label(row.unit()))
        .number("return period", row -> Words.number(row.returnPeriod()))
        .amountAndError("occurrence", row -> largest.get(List.of(row.unit(), row.returnPeriod())))
        .showWithError("loss", "aggregate")
        .terminal("Exceedance curves", results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    String introduction =
        "The undiscounted loss reached once in each return period, by the year's largest event"
            + " (occurrence) and by the year's sum (aggregate). TVaR is the mean beyond it.";
    Section section = Section.of("exceedance", "Exceedance curves", introduction);
    Groups.grouped(results.rows(TABLE), ExceedancePoint::unit)
        .forEach((unit, points) -> show(section, results.label(unit), points));
    return List.of(section);
  }

  private static void show(Section section, String unit, List<ExceedancePoint> points) {
    List<Double> periods =
        points.stream().map(ExceedancePoint::returnPeriod).distinct().sorted().toList();
    var table = new TableLayout<>(periods, "Return period, years", Rounding::plain).roundedByRow();
    List<Series> series = new ArrayList<>();
    for (var curve : Groups.grouped(points, ExceedancePoint::curve).entrySet()) {
      List<ExceedancePoint> own = curve.getValue();
      Function<Double, @Nullable Estimate> loss =
          period ->
              Groups.find(own, row -> period.equals(row.returnPeriod()), ExceedancePoint::loss);
      table.amountAndError(Labels.of(curve.getKey()), loss);
      if (!curve.getKey().endsWith("_tvar")) {
        series.add(Series.of(Labels.of(curve.getKey()), periods, loss));
      }
    }
    section.add(Chart.curves("exceedance", unit, "Return period, years", "Loss", periods, series));
    section.add(table.html("Loss by return period: " + unit, ""));
  }

  private void addCurve(
      StaticRisk risk, String curve, Replicated<Outcomes> annual, Findings found) {
    Replicated<Outcomes> downwards = annual.map(Outcomes::negated);
    boolean years = risk.rows().isPresent();
    double longest = annual.whole().mass();
    if (!years) {
      longest =
          annual.leftOut().isEmpty() ? Double.POSITIVE_INFINITY : longest / FEWEST_PATHS_BEYOND;
    }
    for (double period : Objects.requireNonNull(returnPeriods.get(risk))) {
      if (period <= longest) {
        Estimate loss =
            years
                ? Estimate.exact(byRank(downwards.whole(), period))
                : Quantiles.of(downwards, 1 / period).times(-1);
        Estimate tailMean = annual.estimate(outcomes -> outcomes.tailMean(1 - 1 / period));
        found.add(TABLE, new ExceedancePoint(risk.name(), curve, period, loss));
        found.add(TABLE, new ExceedancePoint(risk.name(), curve + "_tvar", period, tailMean));
      }
    }
  }

  /**
   * Of N years, the k-th largest has the return period N/k; between ranks, straight in the period.
   */
  private static double byRank(Outcomes downwards, double period) {
    double years = downwards.mass();
    double longer = Math.floor(years / period);
    double shorter = Math.ceil(years / period);
    double above = -downwards.quantile((longer - 0.5) / years);
    double below = -downwards.quantile((shorter - 0.5) / years);
    return longer == shorter
        ? above
        : below + (above - below) * (period - years / shorter) / (years / longer - years / shorter);
  }
}
