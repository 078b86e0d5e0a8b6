package dev.riskload.pricing;

import static dev.riskload.testing.Checks.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.ExactOutcomes;
import dev.riskload.distribution.Outcomes;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class WangTest {
  @Test
  void pointValues() {
    assertRelative(new Wang(0.25).apply(0.05), 0.081529992, 1e-7);
    assertRelative(new Wang(0.25).apply(0.5), 0.59870633, 1e-7);
    assertRelative(new Wang(0.5).apply(1e-10), 2.2957213e-9, 1e-7);
    assertThat(new Wang(0.5).apply(0)).isZero();
    assertThat(new Wang(0.5).apply(1)).isEqualTo(1);
  }

  @Test
  void aPositiveLambdaRaisesALossAndLowersAnAsset() {
    Outcomes coin = ExactOutcomes.of(new double[] {2, 0}, new double[] {1, 1});
    assertRelative(new Wang(0.25).price(coin, Side.LOSS), 1.1974127, 1e-7);
    assertRelative(new Wang(0.25).price(coin, Side.ASSET), 0.80258735, 1e-7);
  }

  @Test
  void aSureAmountCarriesNoLoad() {
    assertThat(
            new Wang(2).price(ExactOutcomes.of(new double[] {-7.3}, new double[] {1}), Side.LOSS))
        .isEqualTo(-7.3);
  }

  @Property(seed = "2")
  void anAssetIsALossWithTheSignReversed(
      @ForAll long seed, @ForAll @DoubleRange(min = -2, max = 2) double lambda) {
    var random = new Random(seed);
    Outcomes outcomes =
        ExactOutcomes.of(random.doubles(20, -5, 9).toArray(), random.doubles(20).toArray());
    var wang = new Wang(lambda);
    assertThat(wang.price(outcomes, Side.ASSET))
        .isCloseTo(-wang.price(outcomes.negated(), Side.LOSS), within(1e-12));
  }
}
