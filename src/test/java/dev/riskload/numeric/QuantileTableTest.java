package dev.riskload.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuantileTableTest {
  /** A zero with probability 0.1003, an exponential of mean 1, and a limit of 6. */
  @Test
  void atomsBodyAndTailComeInTheirProportions() {
    int cells = 1200;
    double[] masses = new double[cells + 2];
    double[] starts = new double[cells + 2];
    double[] widths = new double[cells + 2];
    masses[0] = 0.1003;
    for (int cell = 1; cell <= cells + 1; cell++) {
      starts[cell] = 6.0 * (cell - 1) / cells;
      widths[cell] = cell > cells ? 0 : 6.0 / cells;
      masses[cell] =
          0.8997
              * (Math.exp(-starts[cell])
                  - (cell > cells ? 0 : Math.exp(-starts[cell] - widths[cell])));
    }
    double[] sample = sample(new QuantileTable(masses, starts, widths));
    assertShare(sample, value -> value == 0, 0.1003);
    assertShare(sample, value -> value == 6, 0.8997 * Math.exp(-6));
    DoubleStream.of(0.01, 0.5, 2, 4, 5.9)
        .forEach(level -> assertShare(sample, value -> value > level, 0.8997 * Math.exp(-level)));
    assertThat(Arrays.stream(sample).average().orElseThrow())
        .isCloseTo(-0.8997 * Math.expm1(-6), within(4 / Math.sqrt(sample.length)));
  }

  @Test
  void manyDistinctValuesAreKeptExactly() {
    double[] values = IntStream.range(0, 3000).asDoubleStream().toArray();
    double[] sample =
        sample(
            new QuantileTable(
                Arrays.stream(values).map(value -> 1).toArray(), values, new double[3000]));
    assertThat(Arrays.stream(sample).allMatch(value -> value == Math.rint(value))).isTrue();
    assertShare(sample, value -> value < 1000, 1.0 / 3);
  }

  private static double[] sample(QuantileTable table) {
    var random = new SplittableRandom(1);
    var more = new RandomBits(new RandomStream(1, "more"), Kernel.scalar());

    return IntStream.range(0, 16_384)
        .boxed()
        .flatMapToDouble(
            block -> {
              double[] out = new double[Kernel.BLOCK];
              table.draw(random.longs(Kernel.BLOCK).toArray(), block % 2 == 0, more, out);
              return Arrays.stream(out);
            })
        .toArray();
  }

  private static void assertShare(double[] sample, DoublePredicate test, double share) {
    assertThat(Arrays.stream(sample).filter(test).count() / (double) sample.length)
        .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / sample.length)));
  }
}
