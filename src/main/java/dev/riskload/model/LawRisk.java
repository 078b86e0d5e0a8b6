package dev.riskload.model;

import dev.riskload.distribution.Law;
import dev.riskload.distribution.Quadrature;
import dev.riskload.distribution.Tails;
import dev.riskload.pricing.Side;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A named distribution, an annual exceedance curve, or a sample with a fitted tail. */
public record LawRisk(String name, String kind, Side side, Timing timing, Law law)
    implements StaticRisk {
  @Override
  public OptionalDouble meanOf(DoubleUnaryOperator function, DoubleStream kinks) {
    return OptionalDouble.of(new Quadrature(law, kinks).mean(function));
  }

  @Override
  public Tails tails() {
    return law.tails();
  }

  @Override
  public RiskPaths paths(Stage stage) {
    return stage.byScore(
        (scores, replicate, block) -> fill(stage.columns(), path -> law.atScore(scores[path])));
  }
}
