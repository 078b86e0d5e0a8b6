package dev.riskload.distribution;

import static dev.riskload.testing.Checks.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.pricing.Side;
import dev.riskload.pricing.Wang;
import dev.riskload.testing.Formulas;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bins against an exact sort of the same paths. */
class BinningAccuracyTest {
  private static final int PATHS = 400_000;
  private static final double TOLERANCE = 1e-6;
  private static final double[] SCORES =
      new Random(3).doubles(PATHS).map(Formulas::score).toArray();
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(PATHS).toArray();
  private static final Map<Double, double[]> RANK_WEIGHTS = new HashMap<>();

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.01, 0.05, 0.2, 0.5, 1, 2, 5})
  void lognormalsWithAtomsAndNegativeValues(double cv) {
    double sigma = Math.sqrt(Math.log1p(cv * cv));
    DoubleUnaryOperator lognormal = z -> 100 * Math.exp(sigma * z);
    double attachment = lognormal.applyAsDouble(0.3);
    double exhaustion = lognormal.applyAsDouble(2);
    compare(lognormal);
    compare(z -> -lognormal.applyAsDouble(z));
    compare(
        z -> Math.min(Math.max(lognormal.applyAsDouble(z), attachment), exhaustion) - attachment);
    compare(z -> Math.abs(z) < 0.5 ? 100 : lognormal.applyAsDouble(z - 0.5 * Math.signum(z)));
    compare(z -> lognormal.applyAsDouble(z) - lognormal.applyAsDouble(-1.5));
  }

  @Test
  void aRareLossThatThePilotNeverSaw() {
    double[] values = Arrays.stream(SCORES).map(z -> z > 3 ? Math.exp(4 * z) : 0).toArray();
    var bins = new Bins(BinLayout.fit(new double[4096]), 0);
    bins.add(values, new double[0][], ONES, PATHS);
    Arrays.sort(values);
    assertRelative(
        new Wang(0.5).price(bins.outcomes(), Side.LOSS), sortedPrice(values, 0.5), TOLERANCE);
  }

  @Test
  void passengersFollowTheRankOfTheDriver() {
    var random = new Random(4);
    double[] first = Arrays.stream(SCORES).map(z -> Math.exp(0.4 * z)).toArray();
    double[] total =
        Arrays.stream(first).map(x -> x + Math.exp(0.2 * random.nextGaussian())).toArray();
    var bins = new Bins(BinLayout.fit(Arrays.copyOf(total, 4096)), 1);
    bins.add(total, new double[][] {first}, ONES, PATHS);
    Outcomes binned = bins.outcomes();
    double[] byRank =
        IntStream.range(0, PATHS)
            .boxed()
            .sorted(Comparator.comparingDouble(path -> total[path]))
            .mapToDouble(path -> first[path])
            .toArray();
    assertRelative(
        binned.passengerMean(0, new Wang(0.5).weights(binned, Side.LOSS)),
        sortedPrice(byRank, 0.5),
        TOLERANCE);
  }

  @Test
  void anAtomKeepsItsExactValueAndProbability() {
    double[] values =
        Arrays.stream(SCORES)
            .map(z -> Math.abs(z) < 1 ? 0.1 : z / 10 - Math.signum(z) / 10 + 0.1)
            .toArray();
    Outcomes binned = bin(values);
    assertThat(binned.quantile(0.2)).isEqualTo(0.1);
    assertThat(binned.quantile(0.8)).isEqualTo(0.1);
    assertThat(binned.cdf(0.1))
        .isEqualTo(Arrays.stream(values).filter(x -> x <= 0.1).count() / (double) PATHS);
  }

  @Property(seed = "1")
  void binsNeverReverseTheOrderOfValues(@ForAll long seed) {
    var random = new Random(seed);
    DoubleSupplier draw =
        () ->
            random.nextInt(4) == 0
                ? random.nextInt(3)
                : random.nextGaussian() * Math.exp(30 * random.nextGaussian());
    BinLayout layout =
        BinLayout.fit(DoubleStream.generate(draw).limit(1 + random.nextInt(200)).toArray());
    int[] bins = DoubleStream.generate(draw).limit(500).sorted().mapToInt(layout::bin).toArray();
    assertThat(bins).isSorted();
    assertThat(bins[0]).isNotNegative();
    assertThat(bins[bins.length - 1]).isLessThan(layout.size());
    assertThat(layout.bin(-0.0)).isEqualTo(layout.bin(0.0));
  }

  private static void compare(DoubleUnaryOperator ofScore) {
    double[] values = Arrays.stream(SCORES).map(ofScore).toArray();
    Outcomes binned = bin(values);
    Arrays.sort(values);
    for (double lambda : new double[] {0.25, 1}) {
      assertRelative(
          new Wang(lambda).price(binned, Side.LOSS), sortedPrice(values, lambda), TOLERANCE);
      assertRelative(
          new Wang(lambda).price(binned, Side.ASSET), sortedPrice(values, -lambda), TOLERANCE);
    }
    double mean = Arrays.stream(values).average().orElseThrow();
    double deviation =
        Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
    int tail = PATHS - PATHS / 200;
    assertRelative(binned.mean(), mean, 1e-12);
    assertRelative(binned.standardDeviation(), deviation, TOLERANCE);
    assertRelative(
        binned.tailMean(0.995),
        Arrays.stream(values, tail, PATHS).average().orElseThrow(),
        TOLERANCE);
    // A quantile is one path's value, which bins can only bracket: here, to within ten ranks.
    assertThat(binned.quantile(0.995)).isBetween(values[tail - 11], values[tail + 9]);
  }

  private static Outcomes bin(double[] values) {
    var bins = new Bins(BinLayout.fit(Arrays.copyOf(values, 4096)), 0);
    bins.add(values, new double[0][], ONES, PATHS);
    return bins.outcomes();
  }

  private static double sortedPrice(double[] ascending, double lambda) {
    double[] cdf =
        RANK_WEIGHTS.computeIfAbsent(
            lambda,
            unused ->
                IntStream.rangeClosed(0, PATHS)
                    .mapToDouble(
                        rank -> Formulas.phi(Formulas.score((double) rank / PATHS) - lambda))
                    .toArray());
    return IntStream.range(0, PATHS)
        .mapToDouble(rank -> ascending[rank] * (cdf[rank + 1] - cdf[rank]))
        .sum();
  }
}
