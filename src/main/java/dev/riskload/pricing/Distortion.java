package dev.riskload.pricing;

import dev.riskload.distribution.Outcomes;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/**
 * An increasing map g of [0, 1] onto itself, applied to the probability of an outcome as bad or
 * worse: the survival function of a loss, or the CDF of an asset.
 */
public interface Distortion extends Serializable {
  /** g(s). */
  double apply(double survival);

  /** 1 − g(1 − f), computed without forming 1 − f, which would lose the digits of a small f. */
  double dual(double cumulative);

  /** g′(1), which may be infinite. */
  double slopeAtOne();

  /** Whether g(s) = s, so that nothing is loaded. */
  boolean isIdentity();

  /** Each cell's transformed probability; for a loss, g(P(X ≥ x)) − g(P(X > x)). */
  default double[] weights(Outcomes outcomes, Side side) {
    DoubleUnaryOperator fromBelow = side == Side.LOSS ? this::dual : this::apply;
    DoubleUnaryOperator fromAbove = side == Side.LOSS ? this::apply : this::dual;
    double[] weights = new double[outcomes.size()];
    int median = outcomes.cellAt(0.5);
    double lower = 0;
    for (int k = 0; k < median; k++) {
      double next = fromBelow.applyAsDouble(outcomes.below(k + 1));
      weights[k] = next - lower;
      lower = next;
    }
    double upper = 0;
    for (int k = outcomes.size() - 1; k > median; k--) {
      double next = fromAbove.applyAsDouble(outcomes.atOrAbove(k));
      weights[k] = next - upper;
      upper = next;
    }
    weights[median] = 1 - lower - upper;
    return weights;
  }

  /** The mean under the transformed probabilities. */
  default double price(Outcomes outcomes, Side side) {
    return outcomes.mean(weights(outcomes, side));
  }

  /** The transformed CDF at a point where the CDF is {@code cumulative}. */
  default double transformCdf(double cumulative, Side side) {
    return side == Side.LOSS ? dual(cumulative) : apply(cumulative);
  }
}
