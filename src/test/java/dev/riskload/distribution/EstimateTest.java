package dev.riskload.distribution;

import static dev.riskload.testing.Checks.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  private static final double[] REPLICATE_MEANS = {3, 5, 4, 9, 1, 2};

  @Test
  void theJackknifeOfAMeanIsTheTextbookStandardError() {
    assertRelative(
        mean().standardError(), Math.sqrt(StatUtils.variance(REPLICATE_MEANS) / 6), 1e-12);
  }

  @Test
  void arithmeticKnowsThatFiguresShareTheirPaths() {
    assertThat(mean().minus(mean()).standardError()).isZero();
    assertRelative(mean().plus(mean()).standardError(), 2 * mean().standardError(), 1e-12);
    assertRelative(mean().plus(Estimate.exact(7)).standardError(), mean().standardError(), 1e-12);
  }

  /**
   * Left-out values of 9, 10, 10 and 15 have a mean of 11, a jackknife variance of ¾ × 22 = 16.5,
   * and a farthest one 4 away. The bias is 3 × (11 − coarse), and binning (coarse − value) / 64.
   */
  @ParameterizedTest
  @CsvSource({
    "the farthest replicate alone, 11, 11, 0",
    "a bias of 1.5, 10.5, 10.5, 2.25",
    "a bias of -3, 12, 12, 9",
    "a bias of 30 capped at the jackknife's error, 1, 1, 16.5",
    "binning of 2, -117, 11, 4",
    "a bias of 3 and binning of -0.5, 42, 10, 9.25"
  })
  void furtherErrorsAreAddedInQuadrature(String terms, double value, double coarse, double added) {
    double[] leftOut = {9, 10, 10, 15};
    assertRelative(new Estimate(value, leftOut).standardError(), Math.sqrt(16.5), 1e-12);
    var estimate = new Estimate(value, leftOut, OptionalDouble.of(coarse));
    double expected = Math.sqrt(16.5 + 4 * 4 + added);
    assertThat(estimate.standardError()).as(terms).isCloseTo(expected, within(1e-12));
    // The farthest replicate is now below the others.
    assertRelative(estimate.times(-2).plus(Estimate.exact(7)).standardError(), 2 * expected, 1e-12);
  }

  private static Estimate mean() {
    double sum = StatUtils.sum(REPLICATE_MEANS);
    return new Estimate(sum / 6, Arrays.stream(REPLICATE_MEANS).map(x -> (sum - x) / 5).toArray());
  }
}
