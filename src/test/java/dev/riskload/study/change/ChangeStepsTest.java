package dev.riskload.study.change;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static dev.riskload.testing.Formulas.phi;
import static dev.riskload.testing.Formulas.score;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.distribution.Estimate;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Stored;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes of dependence and of volume fall to the right step, at the right amount. */
class ChangeStepsTest {
  private static final double LAMBDA = 0.5;
  private static final String DEPENDENCE = "volatility_and_dependence";
  private static final String COMMON =
      """
      valuation_date: 2025-12-31
      simulation: {paths: 65536}
      pricing: {lambda: 0.5}
      change: {}
      """;
  private static final String NORMALS =
      """
      correlation: 0.2
      portfolio: {a: 1, b: 1}
      risks:
        a: {model: distribution, distribution: normal, mean: 100, sd: 20}
        b: {model: distribution, distribution: normal, mean: 50, sd: 15}
      """;

  @TempDir Path folder;

  @Test
  void aQuantityIsVolumeAndTheCorrelationChangesAfterIt() {
    Stored tables = change(NORMALS, "portfolio.b=2", "correlation=0.6");
    double resized = deviation(2, 0.2) - deviation(1, 0.2);
    double correlated = deviation(2, 0.6) - deviation(2, 0.2);
    assertSimulated(step(tables, "total", "volume"), 50 + LAMBDA * resized);
    assertSimulated(step(tables, "total", DEPENDENCE), LAMBDA * correlated);

    // Capital is VaR less the fair value, plus the price of what lies beyond VaR.
    double margin = score(0.995) - LAMBDA;
    double perDeviation = margin + density(margin) - margin * phi(-margin);
    String capital =
        "select capital, capital_std_error from change where unit = 'total' and step = '%s'";
    assertSimulated(tables.estimate(capital.formatted("volume")), perDeviation * resized);
    assertSimulated(tables.estimate(capital.formatted(DEPENDENCE)), perDeviation * correlated);
    assertThat(step(tables, "b", "volume").value()).as("a unit is for a quantity of 1").isZero();
  }

  /** The copula matters most to risks that nearly offset each other. */
  @Test
  void aNewCopulaIsDependence() {
    Stored tables =
        change(
            NORMALS.replace("0.2", "-0.8"),
            "correlation={default: -0.8, copula: student_t, degrees_of_freedom: 4}");
    double expected = studentLoad(-0.8) - LAMBDA * deviation(1, -0.8);
    Estimate step = step(tables, "total", DEPENDENCE);
    assertSimulated(step, expected);
    assertThat(Math.abs(expected))
        .as("told from no change")
        .isGreaterThan(8 * step.standardError());
    assertThat(step(tables, "total", "volume").value()).isZero();
  }

  @Test
  void aLargeTableIsScaledToItsNewMeanBeforeItChangesShape() {
    Jobs.write(folder, "then.csv", "x\n" + "0\n0\n0\n10\n".repeat(100));
    Jobs.write(folder, "now.csv", "x\n" + "0\n15\n".repeat(100));
    Stored tables =
        change(
            "risks: {x: {model: sample, file: then.csv, column: x, distributed: true}}",
            "risks.x.file=now.csv");
    // The mean goes from 2.5 to 7.5, so the 10 becomes 30.
    assertRelative(step(tables, "x", "volume"), (30 - 10) * wang(0.25));
    assertRelative(step(tables, "x", DEPENDENCE), 15 * wang(0.5) - 30 * wang(0.25));
  }

  @Test
  void aBinomialCountGrowsByTrialsBeforeItsProbabilityChanges() {
    Stored tables =
        change(
            """
            risks:
              x: {model: compound, frequency: {distribution: binomial, trials: 10, probability: 0.3}, severity: {values: [1]}}
            """,
            "risks.x.frequency.trials=8",
            "risks.x.frequency.probability=0.75");
    // The mean goes from 3 to 6, so the 10 trials become 20.
    assertSimulated(step(tables, "x", "volume"), countPrice(20, 0.3) - countPrice(10, 0.3));
    assertSimulated(step(tables, "x", DEPENDENCE), countPrice(8, 0.75) - countPrice(20, 0.3));
  }

  private Stored change(String job, String... changes) {
    Stored.run(folder, COMMON + job);
    return Stored.run(
        folder,
        COMMON + job,
        Stream.concat(Stream.of("valuation_date=2026-12-31"), Stream.of(changes))
            .toArray(String[]::new));
  }

  private static Estimate step(Stored tables, String unit, String step) {
    return tables.estimate(
        "select fair_value, std_error from change where unit = '%s' and step = '%s'"
            .formatted(unit, step));
  }

  /** Of a + quantity × b. */
  private static double deviation(double quantity, double correlation) {
    double b = 15 * quantity;
    return Math.sqrt(20 * 20 + b * b + 2 * correlation * 20 * b);
  }

  private static double wang(double survival) {
    return phi(score(survival) + LAMBDA);
  }

  private static double density(double score) {
    return Math.exp(-score * score / 2) / Math.sqrt(2 * Math.PI);
  }

  private static double countPrice(int trials, double probability) {
    var count = new BinomialDistribution(null, trials, probability);
    return IntStream.range(0, trials)
        .mapToDouble(n -> wang(1 - count.cumulativeProbability(n)))
        .sum();
  }

  /**
   * The load of a + b under a t copula on 4 degrees, by the midpoint rule. Given a's t value, b's
   * is a t on 5 degrees, shifted and scaled. The sum is symmetric, so its lower half is folded
   * over.
   */
  private static double studentLoad(double correlation) {
    var five = new TDistribution(null, 5);
    double load = 0;
    for (double excess = 1; excess < 260; excess += 2) {
      double survival = 0;
      for (double z = -8 + 1.0 / 32; z < 8; z += 1.0 / 16) {
        double given = studentFour(z);
        double scale = Math.sqrt((4 + given * given) * (1 - correlation * correlation) / 5);
        double needed = studentFour((excess - 20 * z) / 15);
        survival +=
            density(z) / 16 * five.cumulativeProbability((correlation * given - needed) / scale);
      }
      load += 2 * (wang(survival) + wang(1 - survival) - 1);
    }
    return load;
  }

  /** The quantile of Student's t on 4 degrees at Φ(score), which has a closed form. */
  private static double studentFour(double score) {
    double root = Math.min(1, 2 * Math.sqrt(phi(score) * phi(-score)));
    return Math.copySign(2 * Math.sqrt(Math.cos(Math.acos(root) / 3) / root - 1), score);
  }
}
