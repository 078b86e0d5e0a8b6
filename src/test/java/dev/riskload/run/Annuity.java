package dev.riskload.run;

import dev.riskload.distribution.Normal;
import dev.riskload.distribution.Tails;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.model.Payments;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.model.RiskPaths;
import dev.riskload.model.Stage;
import dev.riskload.model.Variable;
import dev.riskload.model.Volumes;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Side;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A toy model, whole in this file: level payments for some years, all multiplied by 1 + cv × Z for
 * one normal Z. Its Wang price is its best estimate times 1 + λ × cv.
 */
record Annuity(String name, double amount, int years, double cv, DiscountCurve curve)
    implements Risk {
  private static final Key<Double> AMOUNT = Key.positive("amount");
  private static final Key<Integer> YEARS = Key.whole("years", 1, 50);
  private static final Key<Double> CV = Key.between("cv", 0, 0.2).orElse(0.1);

  static final RiskModel MODEL =
      RiskModel.of(
          "annuity",
          Keys.of(RiskKeys.COMMON, AMOUNT, YEARS, CV),
          (name, section, fitting) ->
              List.of(
                  new Annuity(
                      name,
                      section.get(AMOUNT),
                      section.get(YEARS),
                      section.get(CV),
                      fitting.curve())));

  @Override
  public String kind() {
    return MODEL.name();
  }

  @Override
  public Side side() {
    return Side.LOSS;
  }

  @Override
  public Optional<Mean> mean() {
    return Optional.of(new Mean(amount * years, payments().weightedBy(curve::factor)));
  }

  @Override
  public double duration() {
    return payments().duration();
  }

  @Override
  public Tails tails() {
    return new Normal(0, 1).tails();
  }

  @Override
  public DoubleStream times() {
    return DoubleStream.of(1);
  }

  @Override
  public RiskPaths paths(Stage stage) {
    double[] values = stage.columnOrScratch(new Variable.Value(name));
    double best = mean().orElseThrow().bestEstimate();
    return stage.byScore(
        (scores, replicate, block) ->
            Arrays.setAll(values, path -> best * (1 + cv * scores[path])));
  }

  @Override
  public Risk discountedBy(DiscountCurve other) {
    return new Annuity(name, amount, years, cv, other);
  }

  @Override
  public Risk scaled(Volumes volumes) {
    return new Annuity(name, amount * volumes.factor(name), years, cv, curve);
  }

  @Override
  public Optional<Risk> withVolatilityTimes(double factor) {
    return Optional.of(new Annuity(name, amount, years, factor * cv, curve));
  }

  @Override
  public Risk after(double elapsed) {
    return new Annuity(name, amount, years - (int) elapsed, cv, curve);
  }

  @Override
  public double paidBy(double elapsed) {
    return amount * (int) elapsed;
  }

  @Override
  public Optional<Payments> cashFlows(double expected) {
    return Optional.of(payments());
  }

  @Override
  public Map<String, List<Double>> description() {
    return Map.of("each year", List.of(amount));
  }

  private Payments payments() {
    return Payments.of(DoubleStream.generate(() -> amount).limit(years).toArray());
  }
}
