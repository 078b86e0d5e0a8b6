package dev.riskload.valuation.fairvalue;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.numeric.Gaussian;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Each unit's distribution before and after the transform, and its measures of risk. */
final class DistributionSection {
  private static final List<Double> LEVELS = List.of(0.75, 0.95, 0.995);

  /** The probability left off each end, where a long tail would squash the rest. */
  private static final double TRIMMED = 0.002;

  private static final double USUAL = 0.75;
  private static final double RAREST = 1e-4;

  /**
   * Points are 0.04 apart in normal score, so a wider gap is an outcome with its own probability.
   */
  private static final double JUMP = 0.1;

  private DistributionSection() {}

  static Section of(Results results) {
    Section section =
        Section.of(
            "distributions",
            "Distributions",
            "The transform moves probability towards adverse outcomes. The best estimate (dashed"
                + " blue) is the mean before it, and the fair value (dashed orange) the mean after"
                + " it. A contract that is weighted by the rank of its underlying may have no"
                + " transformed curve of its own. A unit that usually pays nothing is shown by its tail. Of many units, those with the largest loads are drawn.");
    Map<String, List<DistributionPoint>> units =
        Groups.grouped(results.rows(DistributionPoint.TABLE), DistributionPoint::unit);
    // The total's is in the headline.
    units.remove(Book.TOTAL);
    String size = units.size() == 3 || units.size() > 4 ? "third" : "half";
    units.values().removeIf(points -> points.size() < 2);
    List<FairValue> all = units.keySet().stream().map(results::transform).toList();
    for (int at :
        Groups.largest(all, row -> Math.abs(row.riskLoad().value() * row.exchangeRate()))) {
      FairValue row = all.get(at);
      section.add(
          ofUnit(results.label(row.unit()), row, units.getOrDefault(row.unit(), List.of()))
              .sized(size));
    }
    return section.add(measures(results));
  }

  private static List<HtmlTable> measures(Results results) {
    List<String> units = results.transforms().stream().map(FairValue::unit).toList();
    TableLayout<String> table =
        new TableLayout<>(units, "Unit", results::label)
            .roundedByRow()
            .amountAndError("Standard deviation", unit -> results.measure(unit, "sd").orElse(null));
    for (double level : LEVELS) {
      table.amountAndError(
          "VaR " + Labels.level(level), unit -> results.measure(unit, "var", level).orElse(null));
    }
    double top = Collections.max(LEVELS);
    table.amountAndError(
        "TVaR " + Labels.level(top), unit -> results.measure(unit, "tvar", top).orElse(null));
    return table.html(
        "Measures of risk, before the transform",
        "All are to ultimate. VaR and TVaR are of the adverse tail: high values of a loss, and low values of an"
            + " asset. An infinite standard deviation is left blank.");
  }

  private record Point(double value, double before, double after) {
    static Point of(DistributionPoint point) {
      Estimate after = point.transformedProbability();
      return new Point(
          point.value(), point.probability().value(), after == null ? Double.NaN : after.value());
    }
  }

  /** The total's CDF, and its tail, where the capital comes from. Nothing if it is certain. */
  static List<Chart> ofTotal(
      FairValue total, List<DistributionPoint> points, Optional<Estimate> assets) {
    if (points.size() < 2) {
      return List.of();
    }
    return List.of(
        cumulative("The total's distribution", points).with("marks", means(total)),
        tail("The total's tail", points)
            .with("marks", assets.map(value -> mark("Assets", value)).stream().toList()));
  }

  /** Of a unit that is not certain. */
  private static Chart ofUnit(String title, FairValue unit, List<DistributionPoint> points) {
    // Where the least outcome is the usual one, as for a layer, a CDF would be all but flat.
    boolean flat = points.get(0).probability().value() > USUAL;
    Chart chart = flat ? tail(title, points) : cumulative(title, points);
    return chart.with("marks", means(unit));
  }

  private static Chart cumulative(String title, List<DistributionPoint> points) {
    return chart(
        "cumulative", title, "Cumulative probability", line(points, TRIMMED, 1 - TRIMMED), p -> p);
  }

  /** The upper half on a logarithmic scale, which reaches further for a remote layer. */
  private static Chart tail(String title, List<DistributionPoint> points) {
    double rarest = Math.min(RAREST, (1 - points.get(0).probability().value()) / 10);
    List<Point> line = line(points, 0.5, 1 - rarest);
    return chart("tail", title, "Probability of exceeding", line, p -> Math.max(0, 1 - p))
        .with("rarest", rarest);
  }

  /** The points between two probabilities, with a corner before each jump. */
  private static List<Point> line(List<DistributionPoint> points, double from, double to) {
    List<Point> line = new ArrayList<>();
    Point previous =
        new Point(0, 0, points.get(0).transformedProbability() == null ? Double.NaN : 0);
    double previousScore = Double.NEGATIVE_INFINITY;
    int distinct = 0;
    for (DistributionPoint stored : points) {
      Point point = Point.of(stored);
      double score = Gaussian.quantile(Math.min(1, point.before()));
      if (point.before() >= from || point.after() >= from) {
        if (score - previousScore > JUMP) {
          line.add(new Point(point.value(), previous.before(), previous.after()));
        }
        line.add(point);
        distinct++;
      }
      if (distinct > 1 && point.before() >= to && !(point.after() < Math.min(to, 0.99))) {
        break;
      }
      previous = point;
      previousScore = score;
    }
    return line;
  }

  private static Chart chart(
      String kind, String title, String yLabel, List<Point> line, DoubleUnaryOperator scale) {
    List<Double> values = new ArrayList<>();
    var before = new Series("Before the transform", new ArrayList<>());
    var after = new Series("After", new ArrayList<>());
    for (Point point : line) {
      values.add(point.value());
      before.values().add(shortened(scale.applyAsDouble(point.before())));
      after.values().add(shortened(scale.applyAsDouble(point.after())));
    }
    return Chart.curves(kind, title, "Present value", yLabel, values, List.of(before, after));
  }

  /** Most of a large page is these probabilities, and their last digits cannot be seen. */
  private static double shortened(double probability) {
    return probability < 1e-5 ? probability : Math.rint(probability * 1e8) / 1e8;
  }

  private static List<Map<String, Object>> means(FairValue unit) {
    return List.of(
        mark("Best estimate", unit.bestEstimate()), mark("Fair value", unit.fairValue()));
  }

  private static Map<String, Object> mark(String name, Estimate value) {
    return Map.of("name", name, "value", value.value());
  }
}
