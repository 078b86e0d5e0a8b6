package dev.riskload.valuation.capital;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The case studies of Mildenhall and Major, Pricing Insurance Risk (2022), as computed by the
 * package aggregate: each distortion earns 10%, and each unit's premium is net of default.
 */
class CaseStudiesTest {
  private static final List<String> NAMES = List.of("", ":hazard", ":dual", ":tvar");
  private static final String PRICING =
      """
      pricing:
        - {lambda: implied, target_roe: 10%}
        - {distortion: proportional_hazard, name: hazard, alpha: implied, target_roe: 10%}
        - {distortion: dual_moment, name: dual, m: implied, target_roe: 10%}
        - {distortion: tvar, level: implied, target_roe: 10%}
      """;
  private static final String COMMON = "simulation: {paths: 262144}\ncapital: {var: 0.999}\n";
  private static final String CAT =
      """
      risks:
        first: {model: distribution, distribution: gamma, mean: 80, cv: 0.15}
        second: {model: distribution, distribution: lognormal, mean: 20, cv: 1}
      """;

  /** How closely the published premiums were reproduced on a grid. */
  private static final double PUBLISHED = 0.003;

  @TempDir Path folder;

  @Test
  void discrete() {
    Results results =
        Jobs.value(
            folder,
            PRICING
                + """
          - {distortion: constant_cost_of_capital, name: cost, rate: implied, target_roe: 10%}
        capital: {assets: 100}
        risks:
          first: {model: sample, values: [0, 0, 8, 10]}
          second: {model: sample, values: [0, 0, 1, 90]}
        """);
    double[][] published = {
      {0.2014, 4.995, 28.868},
      {0.8236, 4.899, 28.965},
      {1.3202, 5.169, 28.695},
      {0.1953, 5.592, 28.271}
    };
    assertPublished(results, published, PUBLISHED, 1e-4);
    assertNear(premium(results, "first", ":cost"), 5.000, PUBLISHED);
    assertNear(premium(results, "second", ":cost"), 28.864, PUBLISHED);
  }

  @Test
  void tame() {
    Results results =
        Jobs.value(
            folder,
            COMMON
                + PRICING
                + """
        risks:
          first: {model: distribution, distribution: gamma, mean: 50, cv: 0.1}
          second: {model: distribution, distribution: gamma, mean: 50, cv: 0.15}
        """);
    assertNear(results.measure("total", "assets").orElseThrow(), 130.578, 1.0 / 64);
    assertPublished(
        results,
        new double[][] {
          {0.3062, 50.844, 51.933},
          {0.7289, 50.813, 51.964},
          {1.4415, 50.869, 51.908},
          {0.1793, 50.896, 51.881}
        },
        PUBLISHED,
        1e-4);
  }

  @Test
  void catAndNonCat() {
    Results results = Jobs.value(folder, COMMON + PRICING + CAT);
    assertNear(results.measure("total", "assets").orElseThrow(), 267.203, 1.0 / 64);
    assertPublished(
        results,
        new double[][] {
          {0.6109, 83.899, 31.252},
          {0.5965, 82.361, 32.790},
          {2.4634, 85.476, 29.676},
          {0.4816, 86.456, 28.695}
        },
        PUBLISHED,
        1e-4);
  }

  @Test
  void catAndNonCatNetOfReinsuranceAtTheGrossParameters() {
    Results results =
        Jobs.value(
            folder,
            COMMON
                + CAT
                + """
        pricing:
          - {lambda: 0.6109}
          - {distortion: proportional_hazard, name: hazard, alpha: 0.5965}
          - {distortion: dual_moment, name: dual, m: 2.4634}
          - {distortion: tvar, level: 0.4816}
        contracts:
          cover: {underlying: second, payoff: stop_loss, attachment: 41.11, limit: 79.64}
        portfolio: {first: 1, cover.net: 1}
        """);
    assertNear(results.measure("total", "assets").orElseThrow(), 187.578, 1.0 / 64);
    double[][] published = {{84.910, 23.880}, {83.609, 23.944}, {85.921, 24.213}, {86.489, 24.394}};
    for (int at = 0; at < published.length; at++) {
      assertNear(premium(results, "first", NAMES.get(at)), published[at][0], 0.004);
      assertNear(premium(results, "cover.net", NAMES.get(at)), published[at][1], 0.004);
    }
  }

  /** The published grid loses 1% of the means, so these are from finer ones that agree to 0.07. */
  @Test
  void hurricaneAndSevereStorms() {
    Results results =
        Jobs.value(
            folder,
            COMMON
                + PRICING
                + """
        risks:
          first: {model: compound, frequency: {mean: 70}, severity: {distribution: lognormal, mean: 1, sigma: 1.9}}
          second: {model: compound, frequency: {mean: 2}, severity: {distribution: lognormal, mean: 15, sigma: 2.5}}
        """);
    assertNear(results.measure("total", "assets").orElseThrow(), 2585.7, 0.25);
    assertPublished(
        results,
        new double[][] {
          {1.1900, 108.23, 214.13},
          {0.4491, 93.69, 228.68},
          {12.038, 129.65, 192.72},
          {0.8991, 136.64, 185.73}
        },
        0.07,
        1e-3);
  }

  private static void assertPublished(
      Results results, double[][] published, double inPremium, double inParameter) {
    for (int at = 0; at < published.length; at++) {
      String name = NAMES.get(at);
      assertNear(
          results.fairValue("total", "transform" + name).orElseThrow().parameter(),
          published[at][0],
          inParameter);
      assertNear(premium(results, "first", name), published[at][1], inPremium);
      assertNear(premium(results, "second", name), published[at][2], inPremium);
    }
  }

  private static Estimate premium(Results results, String unit, String name) {
    Allocation row = Jobs.allocation(results, unit, "natural" + name);
    return row.fairValue().minus(row.defaultValue());
  }

  private static void assertNear(Estimate actual, double published, double itsAccuracy) {
    assertThat(actual.value())
        .as("%s", actual)
        .isCloseTo(published, within(itsAccuracy + 4 * actual.standardError()));
  }
}
