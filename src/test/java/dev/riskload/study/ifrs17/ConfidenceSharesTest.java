package dev.riskload.study.ifrs17;

import static dev.riskload.testing.Checks.assertSimulated;
import static dev.riskload.testing.Formulas.lognormalQuantile;
import static dev.riskload.testing.Formulas.lognormalTailMean;

import dev.riskload.distribution.Estimate;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Stored;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The members' diversified shares of an IFRS 17 risk adjustment at a confidence level. */
class ConfidenceSharesTest {
  private static final double LEVEL = 0.8;
  private static final String COMMON =
      """
      simulation: {paths: 65536}
      pricing: {lambda: 0.3}
      ifrs17: {confidence_level: 80%}
      """;

  @TempDir Path folder;

  @Test
  void normalMembersShareByTheirCovarianceWithTheTotal() {
    Stored tables =
        Stored.run(
            folder,
            COMMON
                + """
                correlation: 0.25
                portfolio: {a: 1, b: 3}
                risks:
                  a: {model: distribution, distribution: normal, mean: 100, sd: 20}
                  b: {model: distribution, distribution: normal, mean: 50, sd: 10}
                """);
    double withA = 20 * 20 + 0.25 * 20 * 30;
    double withB = 30 * 30 + 0.25 * 20 * 30;
    double perCovariance = Formulas.score(LEVEL) / Math.sqrt(withA + withB);
    assertSimulated(share(tables, "a"), perCovariance * withA);
    assertSimulated(share(tables, "b"), perCovariance * withB);
  }

  /** Normal members would get the same shares at any level, and from other keys than co-TVaR. */
  @Test
  void skewedMembersThatMoveTogetherShareByTheirOwnTailMeans() {
    Stored tables =
        Stored.run(
            folder,
            COMMON
                + """
                correlation: 1
                risks:
                  a: {model: distribution, distribution: lognormal, mean: 100, sigma: 0.1}
                  b: {model: distribution, distribution: lognormal, mean: 20, sigma: 0.8}
                """);
    double whole = lognormalQuantile(100, 0.1, LEVEL) + lognormalQuantile(20, 0.8, LEVEL) - 120;
    double a = lognormalTailMean(100, 0.1, LEVEL) - 100;
    double b = lognormalTailMean(20, 0.8, LEVEL) - 20;
    assertSimulated(share(tables, "a"), whole * a / (a + b));
    assertSimulated(share(tables, "b"), whole * b / (a + b));
  }

  private static Estimate share(Stored tables, String unit) {
    return tables.estimate(
        "select risk_adjustment, std_error from ifrs17 where basis = 'diversified' and unit = '%s'"
            .formatted(unit));
  }
}
