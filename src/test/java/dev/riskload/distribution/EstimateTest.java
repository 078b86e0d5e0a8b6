package dev.riskload.distribution;

import static dev.riskload.testing.Checks.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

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

  private static Estimate mean() {
    double sum = StatUtils.sum(REPLICATE_MEANS);
    return new Estimate(sum / 6, Arrays.stream(REPLICATE_MEANS).map(x -> (sum - x) / 5).toArray());
  }
}
