package dev.riskload;

import static dev.riskload.testing.Checks.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.testing.Formulas;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

/** The laws that distortions obey, through the Java API. */
class TransformPropertiesTest {
  private static List<Transform> all(double size) {
    return List.of(
        Transform.wang(size),
        Transform.wang(size, 0.9),
        Transform.studentT(size, 5),
        Transform.proportionalHazard(1 / (1 + size)),
        Transform.dualMoment(1 + size),
        Transform.tvar(size / 3),
        Transform.constantCostOfCapital(size));
  }

  private static double[] sample(long seed) {
    var random = new Random(seed);
    return random.ints(2 + random.nextInt(30), -5, 15).asDoubleStream().toArray();
  }

  @Property(seed = "11", tries = 500)
  void theGroupLaw(
      @ForAll @DoubleRange(min = 0.001, max = 0.999) @Scale(6) double y,
      @ForAll @DoubleRange(min = -2, max = 2) double alpha,
      @ForAll @DoubleRange(min = -2, max = 2) double beta) {
    assertThat(Transform.wang(beta).apply(Transform.wang(alpha).apply(y)))
        .isCloseTo(Transform.wang(alpha + beta).apply(y), within(1e-11));
    assertThat(Transform.wang(alpha).apply(y))
        .isCloseTo(1 - Transform.wang(-alpha).apply(1 - y), within(1e-12));
    assertThat(Transform.wang(0).apply(y)).isCloseTo(y, within(1e-14));
  }

  @Property(seed = "12")
  void theTwoSidesAreDual(@ForAll long seed, @ForAll @DoubleRange(min = 0, max = 2) double size) {
    Distribution gains = Distribution.of(sample(seed));
    Distribution losses = Distribution.of(Arrays.stream(sample(seed)).map(x -> -x).toArray());
    all(size)
        .forEach(
            transform ->
                assertThat(gains.priceAsAsset(transform))
                    .isCloseTo(-losses.priceAsLoss(transform), within(1e-12)));
  }

  @Property(seed = "13", tries = 15)
  void normalAndLognormalArePreserved(
      @ForAll @DoubleRange(min = 0.05, max = 1.5) double sigma,
      @ForAll @DoubleRange(min = -1, max = 1) double lambda) {
    assertRelative(
        Distribution.normal(5, sigma).priceAsLoss(Transform.wang(lambda)),
        5 + lambda * sigma,
        1e-7);
    Distribution lognormal = Distribution.lognormal(1, sigma);
    double mean = Math.exp(1 + lambda * sigma + sigma * sigma / 2);
    assertRelative(lognormal.priceAsLoss(Transform.wang(lambda)), mean, 1e-7);
    assertRelative(
        lognormal.limitedTo(4).priceAsLoss(Transform.wang(lambda)),
        mean - Formulas.call(mean, 4, sigma),
        1e-7);
  }

  @Property(seed = "14")
  void aPriceRisesWithTheParameter(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0, max = 1) double size,
      @ForAll @DoubleRange(min = 0.01, max = 1) double more) {
    Distribution sample = Distribution.of(sample(seed));
    for (int i = 0; i < all(size).size(); i++) {
      assertThat(sample.priceAsLoss(all(size + more).get(i)))
          .isGreaterThanOrEqualTo(sample.priceAsLoss(all(size).get(i)) - 1e-12);
    }
  }

  @Property(seed = "15")
  void layersAdd(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0, max = 2) double size,
      @ForAll @DoubleRange(min = -5, max = 15) double cut) {
    Distribution whole = Distribution.of(sample(seed));
    Distribution excess =
        Distribution.of(Arrays.stream(sample(seed)).map(x -> Math.max(x - cut, 0)).toArray());
    all(size)
        .forEach(
            each ->
                assertThat(whole.limitedTo(cut).priceAsLoss(each) + excess.priceAsLoss(each))
                    .isCloseTo(whole.priceAsLoss(each), within(1e-11)));
  }

  @Property(seed = "16")
  void neitherRowOrderNorTiesMatter(
      @ForAll long seed, @ForAll @DoubleRange(min = 0, max = 2) double size) {
    double[] values = sample(seed);
    double[] distinct =
        Arrays.stream(values).distinct().map(x -> -x).sorted().map(x -> -x).toArray();
    double[] counts =
        Arrays.stream(distinct)
            .map(x -> Arrays.stream(values).filter(y -> y == x).count())
            .toArray();
    all(size)
        .forEach(
            each ->
                assertThat(Distribution.of(distinct, counts).priceAsLoss(each))
                    .isEqualTo(Distribution.of(values).priceAsLoss(each)));
  }

  @Test
  void kreinovichsPointValues() {
    assertRelative(Transform.wang(0.5).apply(Transform.wang(0.25).apply(0.05)), 0.18543267, 1e-7);
    assertRelative(Transform.wang(-0.25).apply(0.95), 0.91847001, 1e-7);
    // With b the load changes sign, at Φ(4).
    assertThat(Transform.wang(0.2, 0.95).apply(Formulas.phi(4)))
        .isCloseTo(Formulas.phi(4), within(1e-11));
    all(0.3)
        .forEach(
            each -> assertThat(List.of(each.apply(0), each.apply(1))).containsExactly(0.0, 1.0));
  }

  /** The paper misprints the exponent of the density; these are the true distribution's values. */
  @Test
  void studentsT() {
    DoubleUnaryOperator cdf = t -> Transform.studentT(t, 5).apply(0.5);
    assertRelative(cdf.applyAsDouble(1), 0.81839127, 1e-7);
    assertRelative((cdf.applyAsDouble(1e-4) - cdf.applyAsDouble(-1e-4)) / 2e-4, 0.37960669, 1e-7);
    assertRelative(
        (cdf.applyAsDouble(1.0001) - cdf.applyAsDouble(0.9999)) / 2e-4, 0.21967980, 1e-7);
    assertRelative(Transform.studentT(0.25, 5).apply(0.01), 0.046245106, 1e-7);
  }

  /** The expected values are from mpmath, at 40 digits. */
  @Test
  void everyTransformKeepsItsDigitsAtOneInAQuadrillion() {
    double[] expected = {
      4.983251602061274e-14,
      1.4934955573035775e-11,
      0.00034550432830918415,
      1e-10,
      1.4999999999999997e-15,
      1.2e-15,
      0.333333333333334
    };
    for (int i = 0; i < expected.length; i++) {
      assertRelative(all(0.5).get(i).apply(1e-15), expected[i], 1e-12);
    }
  }

  @Test
  void namedDistributionsHaveTheirTextbookMeansAndQuantiles() {
    assertRelative(Distribution.pareto(4, 30).mean(), 10, 1e-7);
    assertRelative(Distribution.generalizedPareto(0.2, 4, 1).mean(), 6, 1e-7);
    assertRelative(Distribution.weibull(0.5, 3).mean(), 6, 1e-7);
    assertRelative(
        Distribution.mixedExponential(new double[] {1, 50}, new double[] {9, 1}).mean(), 5.9, 1e-7);
    assertRelative(Distribution.weibull(1, 2).quantile(0.99), 2 * Math.log(100), 1e-7);
  }

  @Test
  void badArgumentsAndInfinitePricesAreRefused() {
    assertThatThrownBy(Distribution::of)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("at least one outcome");
    assertThatThrownBy(() -> Transform.wang(Double.NaN))
        .hasMessage("lambda must be finite, but is NaN");
    assertThatThrownBy(() -> Distribution.lognormal(0, 1).priceAsLoss(Transform.studentT(0.3, 5)))
        .hasMessageContaining("infinite");
  }

  /** The class loader has the product and the libraries that its jar bundles, and nothing else. */
  @Test
  void theApiNeedsNoSpark() throws Exception {
    List<URL> bundled = new ArrayList<>();
    for (String entry :
        System.getProperty("java.class.path").split(System.getProperty("path.separator"), -1)) {
      if (entry.matches(".*(/classes|commons-(math3|statistics|numbers|rng)[^/]*)")) {
        bundled.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(bundled.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Object gamma =
          loader
              .loadClass("dev.riskload.Distribution")
              .getMethod("gamma", double.class, double.class)
              .invoke(null, 2, 3);
      assertRelative((double) gamma.getClass().getMethod("mean").invoke(gamma), 6, 1e-7);
    }
  }
}
