package dev.riskload.pricing;

import dev.riskload.distribution.Law;
import dev.riskload.distribution.Quadrature;
import dev.riskload.distribution.Tail;
import dev.riskload.numeric.Require;
import dev.riskload.numeric.Roots;
import java.io.Serializable;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The arbitrage-free measures in Venter (2004). Each multiplies the rate of claims of size y by 1 +
 * φ(y), with φ calibrated so that the whole book carries a load θ: E[Y φ(Y)] = θ E[Y].
 */
public enum EventMeasure {
  /** φ(y) = c y. */
  MINIMUM_MARTINGALE,
  /** φ(y) = exp(η y) − 1. */
  MINIMUM_ENTROPY,
  /** φ(y) = θ (y − E Y) E Y / Var Y, which leaves the frequency as it is. */
  DELBAEN_HAEZENDONCK,
  /** φ(y) = exp(η y) / E exp(η Y) − 1, on the severity alone. */
  ESSCHER;

  /** The largest η y that is tried; exp overflows soon after. */
  private static final double MAX_EXPONENT = 600;

  /** 1 + φ(y) = base + slope × y + scale × exp(eta × y). */
  public record Tilt(double base, double slope, double scale, double eta)
      implements DoubleUnaryOperator, Serializable {
    public static final Tilt NONE = new Tilt(1, 0, 0, 0);

    @Override
    public double applyAsDouble(double claim) {
      return base + slope * claim + (scale == 0 ? 0 : scale * StrictMath.exp(eta * claim));
    }
  }

  /**
   * The tilt for a severity that is never negative.
   *
   * @throws IllegalArgumentException with the reason, if the measure does not exist
   */
  public Tilt calibrate(Law severity, double load) {
    Require.notNegative("load", load);
    Tail tail = severity.tails().upper();
    var cells = new Quadrature(severity, DoubleStream.empty());
    double mean = cells.mean(y -> y);
    Require.that(mean > 0, "no claim costs anything");
    if (this == MINIMUM_ENTROPY || this == ESSCHER) {
      boolean exponential =
          tail.kind() == Tail.Kind.BOUNDED || (tail.kind() == Tail.Kind.LIGHT && tail.index() <= 2);
      Require.that(exponential, "the severity has no exponential moment");
      return exponential(cells, severity.atScore(Law.REACH), (1 + load) * mean);
    }
    Require.that(tail.hasMoment(2), "the severity has no variance");
    if (this == MINIMUM_MARTINGALE) {
      return new Tilt(1, load * mean / cells.mean(y -> y * y), 0, 0);
    }
    double squaredCv = cells.mean(y -> (y - mean) * (y - mean)) / (mean * mean);
    Require.that(
        load < squaredCv,
        "the load must be below the severity's squared coefficient of variation, which is "
            + (float) squaredCv);
    return new Tilt(1 - load / squaredCv, load / squaredCv / mean, 0, 0);
  }

  /** Solves for η times the largest claim, which unlike η does not depend on the currency. */
  private Tilt exponential(Quadrature cells, double largest, double loadedMean) {
    DoubleUnaryOperator scale =
        eta -> this == ESSCHER ? 1 / cells.mean(y -> StrictMath.exp(eta * y)) : 1;
    DoubleUnaryOperator loading =
        eta -> scale.applyAsDouble(eta) * cells.mean(y -> y / loadedMean * StrictMath.exp(eta * y));
    OptionalDouble exponent =
        Roots.between(-1e-9, MAX_EXPONENT, u -> StrictMath.log(loading.applyAsDouble(u / largest)));
    Require.that(exponent.isPresent(), "no tilt of the severity reaches that load");
    double eta = exponent.getAsDouble() / largest;
    return new Tilt(0, 0, scale.applyAsDouble(eta), eta);
  }
}
