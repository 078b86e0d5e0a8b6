package dev.riskload.risk.fixed;

import dev.riskload.distribution.Tails;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskPaths;
import dev.riskload.model.Stage;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Subject;
import dev.riskload.model.Timing;
import dev.riskload.model.Variable;
import dev.riskload.model.Volumes;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Side;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/** Amounts that are certain, each at its own time: a bond with no risk of default, or cash. */
record FixedFlows(
    String name, Side side, SortedMap<Double, Double> fixedPayments, DiscountCurve curve)
    implements StaticRisk, StaticRisk.Rows {
  static final String KIND = "cash_flows";

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public boolean isCertain() {
    return true;
  }

  @Override
  public Optional<Mean> mean() {
    return Optional.of(new Mean(sum(time -> 1), presentValue()));
  }

  /** Payments count by their size. */
  @Override
  public double duration() {
    double size = fixedPayments.values().stream().mapToDouble(Math::abs).sum();
    return size == 0
        ? 0
        : fixedPayments.entrySet().stream()
                .mapToDouble(each -> each.getKey() * Math.abs(each.getValue()))
                .sum()
            / size;
  }

  @Override
  public Timing timing() {
    double all = sum(time -> 1);
    return new Timing(
        1, List.of(new Timing.Share(1, duration(), all == 0 ? 1 : presentValue() / all)), true);
  }

  @Override
  public Tails tails() {
    return Tails.BOUNDED;
  }

  @Override
  public Optional<Subject> subject() {
    return Optional.empty();
  }

  @Override
  public Risk discountedBy(DiscountCurve other) {
    return new FixedFlows(name, side, fixedPayments, other);
  }

  @Override
  public Risk scaled(Volumes volumes) {
    SortedMap<Double, Double> scaled = new TreeMap<>(fixedPayments);
    scaled.replaceAll((time, amount) -> volumes.factor(name) * amount);
    return new FixedFlows(name, side, scaled, curve);
  }

  /** Cash, which is due at once, is kept. */
  @Override
  public Risk after(double years) {
    SortedMap<Double, Double> left = new TreeMap<>();
    fixedPayments.forEach(
        (time, amount) -> {
          if (!isPaid(time, years)) {
            left.put(Math.max(0, time - years), amount);
          }
        });
    return new FixedFlows(name, side, left, curve);
  }

  @Override
  public double paidBy(double years) {
    return sum(time -> isPaid(time, years) ? 1 : 0);
  }

  @Override
  public Map<String, List<Double>> description() {
    return fixedPayments.isEmpty()
        ? Map.of()
        : new TreeMap<>(
            Map.of(
                "amounts",
                List.copyOf(fixedPayments.values()),
                "at times",
                List.copyOf(fixedPayments.keySet())));
  }

  @Override
  public Optional<StaticRisk.Rows> rows() {
    return Optional.of(this);
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public double[] masses() {
    return new double[] {1};
  }

  @Override
  public Consumer<IntUnaryOperator> filler(Map<Variable, double[]> columns) {
    Map<Variable, Double> constants =
        Map.of(level(), sum(time -> 1), new Variable.Value(name), presentValue());
    return rows ->
        constants.forEach(
            (variable, value) -> Arrays.fill(columns.getOrDefault(variable, new double[0]), value));
  }

  /** Its columns never change, so they are filled once. */
  @Override
  public RiskPaths paths(Stage stage) {
    filler(stage.columns()).accept(path -> 0);
    return RiskPaths.NONE;
  }

  private static boolean isPaid(double time, double years) {
    return time > 0 && time <= years + 1e-9;
  }

  private double presentValue() {
    return sum(curve::factor);
  }

  private double sum(DoubleUnaryOperator weight) {
    return fixedPayments.entrySet().stream()
        .mapToDouble(each -> each.getValue() * weight.applyAsDouble(each.getKey()))
        .sum();
  }
}
