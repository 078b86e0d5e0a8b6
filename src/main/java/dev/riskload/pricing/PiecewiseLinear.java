package dev.riskload.pricing;

import dev.riskload.distribution.Tails;
import dev.riskload.numeric.Gaussian;
import dev.riskload.numeric.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function made of straight pieces between points, continued at given slopes beyond them. Two
 * points at one level make a jump, and at that level the first of them holds.
 */
public final class PiecewiseLinear implements Payoff {
  private static final long serialVersionUID = 1;

  public static final PiecewiseLinear IDENTITY = hinge(1, 0, 1);

  private final double[] levels;
  private final double[] values;

  /** The slope below each point, and then above the last; 0 across a jump. */
  private final double[] slopes;

  /** {@code levels} must not decrease. */
  public PiecewiseLinear(double slopeBelow, double[] levels, double[] values, double slopeAbove) {
    Require.that(
        levels.length > 0 && levels.length == values.length,
        "there must be one value for each level");
    this.levels = levels.clone();
    this.values = values.clone();
    slopes = new double[levels.length + 1];
    slopes[0] = slopeBelow;
    slopes[levels.length] = slopeAbove;
    for (int i = 1; i < levels.length; i++) {
      double run = Require.notNegative("the step between levels", levels[i] - levels[i - 1]);
      slopes[i] = run == 0 ? 0 : (values[i] - values[i - 1]) / run;
    }
  }

  public static PiecewiseLinear constant(double value) {
    return new PiecewiseLinear(0, new double[] {0}, new double[] {value}, 0);
  }

  /** Zero at the strike, with these slopes on either side: a call, a put or a forward. */
  public static PiecewiseLinear hinge(double slopeBelow, double strike, double slopeAbove) {
    return new PiecewiseLinear(slopeBelow, new double[] {strike}, new double[] {0}, slopeAbove);
  }

  /** Flat at {@code before}, straight from one level to the other, and flat at {@code after}. */
  public static PiecewiseLinear ramp(double from, double before, double to, double after) {
    return new PiecewiseLinear(0, new double[] {from, to}, new double[] {before, after}, 0);
  }

  /** The part of a loss above the attachment, up to a limit that may be infinite. */
  public static PiecewiseLinear layer(double attachment, double limit) {
    return Double.isInfinite(limit)
        ? hinge(0, attachment, 1)
        : ramp(attachment, 0, attachment + limit, limit);
  }

  /** Whether this is a multiple of the level. */
  public boolean isProportional() {
    return levels.length == 1 && slopes[0] == slopes[1] && at(0) == 0;
  }

  /** A level up to which the function is certain to be 0. */
  public double zeroUpTo() {
    return slopes[0] == 0 && values[0] == 0 ? levels[0] : Double.NEGATIVE_INFINITY;
  }

  public PiecewiseLinear times(double factor) {
    double[] scaled = Arrays.stream(values).map(value -> factor * value).toArray();
    return new PiecewiseLinear(factor * slopes[0], levels, scaled, factor * slopes[levels.length]);
  }

  /** The function of what comes on top of {@code level}, less the rise up to that level. */
  public PiecewiseLinear after(double level) {
    double rise = at(level) - at(0);
    double[] moved = Arrays.stream(levels).map(own -> own - level).toArray();
    double[] lowered = Arrays.stream(values).map(value -> value - rise).toArray();
    return new PiecewiseLinear(slopes[0], moved, lowered, slopes[levels.length]);
  }

  /** Each piece is measured from a point of its own, so that a flat piece is exactly constant. */
  @Override
  public double at(double level) {
    int piece = piece(level);
    int from = Math.max(piece - 1, 0);
    return values[from] + slopes[piece] * (level - levels[from]);
  }

  public double slope(double level) {
    return slopes[piece(level)];
  }

  /** At a level, the rise in the slope, and in the payment itself. */
  record Bend(double level, double slopeChange, double jump) {}

  List<Bend> bends() {
    List<Bend> bends = new ArrayList<>();
    for (int i = 0; i < levels.length; i++) {
      double jump = i > 0 && levels[i] == levels[i - 1] ? values[i] - values[i - 1] : 0;
      bends.add(new Bend(levels[i], slopes[i + 1] - slopes[i], jump));
    }
    return bends;
  }

  /** The mean payment on a lognormal level. One whose mean is not positive is taken as certain. */
  public double lognormalMean(double mean, double logDeviation) {
    if (mean <= 0 || logDeviation == 0) {
      return at(mean);
    }
    double payment = at(Double.MIN_VALUE) + slope(Double.MIN_VALUE) * mean;
    for (Bend bend : bends()) {
      if (bend.level > 0) {
        double d1 = StrictMath.log(mean / bend.level) / logDeviation + logDeviation / 2;
        double beyond = Gaussian.cdf(d1 - logDeviation);
        payment +=
            bend.slopeChange * (mean * Gaussian.cdf(d1) - bend.level * beyond) + bend.jump * beyond;
      }
    }
    return payment;
  }

  /** The derivative of the mean payment by the mean of a lognormal level: N(d₁) for a call. */
  public double lognormalDelta(double mean, double logDeviation) {
    double delta = slopes[0];
    for (Bend bend : bends()) {
      double d1 = StrictMath.log(mean / Math.max(bend.level, 0)) / logDeviation + logDeviation / 2;
      delta += bend.slopeChange * Gaussian.cdf(d1);
      if (bend.jump != 0) {
        delta += bend.jump * Gaussian.density(d1 - logDeviation) / (mean * logDeviation);
      }
    }
    return delta;
  }

  @Override
  public DoubleStream breaks() {
    return Arrays.stream(levels);
  }

  @Override
  public int direction() {
    var rises = IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]);
    var moves = DoubleStream.concat(Arrays.stream(slopes), rises).summaryStatistics();
    return moves.getMin() >= 0 ? 1 : moves.getMax() <= 0 ? -1 : 0;
  }

  @Override
  public Tails tails(Tails level) {
    return Tails.above(level.lower())
        .times(-slopes[0])
        .plus(Tails.above(level.upper()).times(slopes[levels.length]));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PiecewiseLinear that
        && Arrays.equals(levels, that.levels)
        && Arrays.equals(values, that.values)
        && Arrays.equals(slopes, that.slopes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(levels), Arrays.hashCode(values), Arrays.hashCode(slopes));
  }

  private int piece(double level) {
    int piece = 0;
    while (piece < levels.length && level > levels[piece]) {
      piece++;
    }
    return piece;
  }
}
