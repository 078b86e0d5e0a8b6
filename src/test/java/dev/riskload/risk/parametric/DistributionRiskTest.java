package dev.riskload.risk.parametric;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.InputException;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.fairvalue.DistributionPoint;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Named distributions, samples and their dependence, against closed forms. */
class DistributionRiskTest {
  @TempDir Path folder;

  private Results single(String keys, String pricing) {
    return Jobs.value(
        folder,
        "risks: {x: {model: distribution, distribution: %s}}\npricing: {%s}"
            .formatted(keys, pricing));
  }

  /** The hazard transform turns each of these into another of its own kind. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pareto, shape: 4, scale: 30 | 10 | 13.636363636363637",
        "generalized_pareto, shape: 0.2, scale: 4, threshold: 1 | 6 | 7.666666666666667",
        "generalized_pareto, shape: -0.5, scale: 3 | 2 | 2.3076923076923075",
        "generalized_pareto, shape: 0, scale: 4 | 4 | 5",
        "weibull, shape: 0.5, scale: 3 | 6 | 9.375",
        "gamma, shape: 1, scale: 8 | 8 | 10",
        "mixed_exponential, means: [8, 8], weights: [0.3, 0.7] | 8 | 10"
      })
  void meansAndHazardPrices(String keys, double mean, double price) {
    FairValue x = single(keys, "distortion: proportional_hazard, alpha: 0.8").transform("x");
    assertRelative(x.expected(), mean);
    assertRelative(x.fairValue(), price);
    assertThat(x.fairValue().standardError()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 2.5, 400})
  void aGammasTail(double shape) {
    Results results =
        single("gamma, shape: " + shape + ", scale: 3", "distortion: tvar, level: 0.99");
    double quantile = Jobs.measure(results, "x", "var", 0.99).value();
    assertRelative(Gamma.regularizedGammaQ(shape, quantile / 3), 0.01, 1e-6);
    assertRelative(
        results.transform("x").fairValue().value(),
        3 * shape * Gamma.regularizedGammaQ(shape + 1, quantile / 3) / 0.01,
        1e-6);
    assertRelative(results.measure("x", "sd").orElseThrow(), 3 * Math.sqrt(shape));
  }

  /** The worse of two draws has the mean 2 E X − E min. */
  @Test
  void aMixedExponentialUnderTheDualMoment() {
    double minimum = 0.81 * 0.5 + 2 * 0.09 * 50 / 51 + 0.01 * 25;
    assertRelative(
        single(
                "mixed_exponential, means: [1, 50], weights: [0.9, 0.1]",
                "distortion: dual_moment, m: 2")
            .transform("x")
            .fairValue(),
        2 * 5.9 - minimum);
  }

  @Test
  void aLimitedParetoKeepsItsAtom() {
    Results results =
        single(
            "pareto, shape: 1.2, scale: 10000, limit: 1e7",
            "distortion: constant_cost_of_capital, rate: 0.1");
    assertRelative(results.transform("x").expected(), 37443.078);
    assertRelative(results.transform("x").fairValue(), (37443.078 + 1e6) / 1.1);
  }

  @Test
  void aConstantCostOfCapitalReachesALimitHoweverRemote() {
    assertRelative(
        single(
                "gamma, mean: 100, cv: 0.1, limit: 10000",
                "distortion: constant_cost_of_capital, rate: 0.1")
            .transform("x")
            .fairValue(),
        1000);
  }

  @Test
  void aConstantCostOfCapitalIsRefusedWhereNoPathIsTheWorstPossible() {
    String line = "{model: distribution, distribution: lognormal, mean: 100, cv: 0.3, limit: 1000}";
    String job =
        "simulation: {paths: 1000}\npricing: {distortion: constant_cost_of_capital, rate: 0.1}\nrisks: {a: "
            + line
            + ", b: "
            + line
            + "}";
    assertThatThrownBy(() -> Jobs.value(folder, job))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the simulation does not reach");
  }

  @Test
  void aRowOfTotalsIsLeftOutWithAWarningIfItDoesNotAddUp() {
    for (int total : List.of(60, 70)) {
      Jobs.write(folder, "s.csv", "case,x\na,10\nb,20\nc,30\nTotal," + total);
      Results results = Jobs.value(folder, "risks: {x: {model: sample, file: s.csv, column: x}}");
      assertRelative(results.transform("x").expected(), 20);
      assertThat(
              results.warnings().stream()
                  .anyMatch(warning -> warning.contains("s.csv:5: this row is called a total")))
          .isEqualTo(total != 60);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUnclosedQuoteDoesNotSwallowTheRowsBelowIt(boolean distributed) {
    Jobs.write(folder, "s.csv", "x,note\n1,calm\n2,\"big storm\n3,calm\n");
    assertThatThrownBy(
            () ->
                Jobs.value(
                    folder,
                    "risks: {x: {model: sample, file: s.csv, column: x, distributed: "
                        + distributed
                        + "}}"))
        .hasMessageContaining("s.csv:3: a quote in this row is not closed");
  }

  @Test
  void bWidensALognormal() {
    assertRelative(
        single("lognormal, mu: 0, sigma: 0.5", "lambda: 0.3, b: 0.8").transform("x").fairValue(),
        Math.exp(0.3 * 0.625 + 0.625 * 0.625 / 2));
  }

  @Test
  void aLayerAtAProbabilityOfOneInAQuadrillion() {
    String job =
        """
        pricing: {lambda: 0.5}
        risks:
          row: {model: sample, values: [0, 1], weight: [1, 1e-15]}
          gain: {model: sample, values: [-1, 0], weight: [1e-15, 1], side: asset}
          law: {model: distribution, distribution: weibull, shape: 1, scale: 1}
        contracts: {remote: {underlying: law, payoff: digital, strike: 34.538776394910684}}
        portfolio: {row: 1, law: 0}
        """;
    Results results = Jobs.value(folder, job);
    // Φ(Φ⁻¹(1e-15) + 0.5), to 40 digits with mpmath.
    assertRelative(results.transform("row").fairValue().value(), 4.983251602061274e-14, 1e-12);
    assertRelative(results.transform("gain").fairValue().value(), -4.983251602061274e-14, 1e-12);
    assertRelative(results.transform("remote").fairValue().value(), 4.983251602061274e-14, 1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lognormal, mu: 0, sigma: 0.1 | lambda: 0.3, k: 50 | its price under student_t k=50 is infinite. Set risks.x.limit",
        "gamma, shape: 2, scale: 1 | lambda: 0.3, k: 2 | is infinite",
        "pareto, shape: 1, scale: 1 | lambda: 0 | its mean is infinite. Set risks.x.limit",
        "pareto, shape: 1.2, scale: 1 | lambda: 0.1, b: 0.9 | is infinite",
        "pareto, shape: 2, scale: 1 | distortion: proportional_hazard, alpha: 0.5 | is infinite",
        "pareto, shape: 1.01, scale: 1 | lambda: 0.5 | too small to compute",
        "lognormal, mu: 4.6, sigma: 0.05, limit: 10000 | lambda: 0.3, k: 2 | too small to compute",
        "normal, mean: 0, sd: 1 | distortion: constant_cost_of_capital, rate: 0.1 | is infinite",
        "normal, mean: 0, sd: 0 | lambda: 0.3 | sd is 0. It must be above 0",
        "normal, mean: 0, sd: 1 | distortion: dual_moment, m: 0.5 | It must be from 1 to",
        "normal, mean: 0, sd: 1 | distortion: tvar, lambda: 0.5 | lambda is not a known key",
        "normal, mean: 0, sd: 1 | lambda: 0, b: [[0.9, 1], [0.91, 0.3]] | the transformed CDF would fall",
        "normal, mean: 0, sd: 1 | lambda: 0.3, premium: 1 | Write `implied`",
        "normal, mean: 0, sd: 1, limit: 2 | lambda: implied, premium: 3 | no lambda of wang makes the fair value of total equal 3",
        "normal, mean: 0, sd: 1 | distortion: tvar, level: implied, premium: -1 | no level of tvar"
      })
  void whatHasNoPriceIsRefused(String keys, String pricing, String message) {
    assertThatThrownBy(() -> single(keys, pricing))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aCappedContractHasAStudentPriceThoughItsUnderlyingHasNone() {
    String job =
        """
        risks: {x: {model: stock, spot: 100, drift: 0.02, volatility: 0.2}}
        contracts: {bet: {underlying: x, payoff: digital, strike: 130, pricing: {lambda: 0.1, k: 5}}}
        """;
    assertSimulated(
        Jobs.value(folder, job).transform("bet").fairValue(),
        new TDistribution(null, 5).cumulativeProbability(-Math.log(1.3) / 0.2 - 0.1));
    assertThatThrownBy(() -> Jobs.read(folder, job, "contracts.bet.payoff=call"))
        .hasMessageContaining("bet has no fair value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "values: [] | is an empty list",
        "values: [1, 2], probability: [0.5, 0.4] | sums to 0.9, not 1",
        "values: [1, 2], probability: [1] | has 1 entries, but there are 2 values",
        "values: [1, 2], weight: [-1, 2] | must be 0 or more",
        "values: [1, 2], tail: {threshold: 1} | has only 1 values above it",
        "file: empty.csv, column: x | there are no rows below the header",
        "file: gap.csv, column: x | gap.csv:3: column 'x' is blank"
      })
  void aBadSampleIsRefused(String keys, String message) {
    Jobs.write(folder, "empty.csv", "x\n");
    Jobs.write(folder, "gap.csv", "x,y\n1,1\n,2\n");
    assertThatThrownBy(() -> Jobs.read(folder, "risks: {x: {model: sample, " + keys + "}}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void independentTablesAreAddedExactly() {
    Results results =
        Jobs.value(
            folder,
            "pricing: {distortion: dual_moment, m: 2}\nrisks: {a: {model: sample, values: [0, 1]}, b: {model: sample, values: [0, 1]}}");
    assertThat(results.transform("total").fairValue())
        .hasToString(Estimate.exact(15.0 / 16 + 7.0 / 16).toString());
  }

  @Test
  void jointScenariosStayTogetherWhenSomethingSimulatedIsAdded() {
    Jobs.write(folder, "s.csv", "up,down,p\n0,10,0.2\n4,6,0.3\n9,1,0.5\n");
    String job =
        """
        pricing: {lambda: 0.5}
        correlation: 0.3
        risks:
          up: {model: sample, file: s.csv, column: up, probability: p}
          down: {model: sample, file: ./s.csv, column: down, probability: p}
          noise: {model: distribution, distribution: normal, mean: 5, sd: 1}
        """;
    Results results = Jobs.value(folder, job);
    assertRelative(results.transform("up").expected(), 5.7);
    assertSimulated(results.transform("total").fairValue(), 10 + 5 + 0.5);
    assertThatThrownBy(() -> Jobs.read(folder, job, "correlation={pairs: [[up, down, 0]]}"))
        .hasMessageContaining("joint scenarios");
  }

  @Test
  void detrendingMovesEveryYearToTheTarget() {
    Jobs.write(folder, "s.csv", "year,hdd\n2001,101\n2002,97\n2003,95\n2004,95\n");
    Results results =
        Jobs.value(
            folder,
            "risks: {x: {model: sample, file: s.csv, column: hdd, detrend: {by: year, to: 2006}}}");
    assertRelative(Jobs.parameter(results, "x", "trend"), -2);
    assertRelative(results.transform("x").expected(), 90);
    assertRelative(results.measure("x", "sd").orElseThrow(), 1);
  }

  @ParameterizedTest
  @CsvSource({"10, 109, 0.49699, 6.97547", "20, 36, 0.68415, 9.63513"})
  void theDanishTail(int threshold, int exceedances, String shape, String scale) {
    Shared.file("data/severity/danish.csv");
    Results results =
        Jobs.value(
            Jobs.load(
                Path.of("jobs/examples/danish-tail.yaml"),
                "risks.claim.tail.threshold=" + threshold));
    assertRelative(Jobs.parameter(results, "claim", "tail_exceedances"), exceedances);
    double xi = Jobs.parameter(results, "claim", "tail_shape").value();
    double sigma = Jobs.parameter(results, "claim", "tail_scale").value();
    assertPrinted(xi, shape);
    assertPrinted(sigma, scale);
    DoubleUnaryOperator stopLoss =
        x ->
            exceedances
                / 2167.0
                * sigma
                / (1 - xi)
                * Math.pow(1 + xi * (x - threshold) / sigma, 1 - 1 / xi);
    assertRelative(
        results.transform("700xs300").expected(),
        stopLoss.applyAsDouble(300) - stopLoss.applyAsDouble(1000));
  }

  @Test
  void theDanishLossesAsTheyStand() {
    Shared.file("data/severity/danish.csv");
    Results results =
        Jobs.value(Jobs.load(Path.of("jobs/examples/danish-tail.yaml"), "risks.claim.tail=null"));
    assertPrinted(results.transform("claim").expected().value(), "3.385088");
    assertPrinted(2167 * results.transform("40xs10").expected().value(), "1095.183");
    assertPrinted(2167 * results.transform("150xs50").expected().value(), "376.480");
    assertThat(results.transform("700xs300").fairValue().value()).isZero();
  }

  /** The probabilities that both exceed their 99% points are from SciPy, by quadrature. */
  @ParameterizedTest
  @CsvSource({
    "'{default: 0.5}', 0.00129392",
    "'{default: 0.5, copula: student_t, degrees_of_freedom: 4}', 0.00287678",
    "'{copula: student_t, degrees_of_freedom: 4}', 0.00094578"
  })
  void aCopulaSetsTheChanceOfJointExtremesAndKeepsTheMargins(String correlation, double both) {
    String job =
        """
        pricing: {distortion: tvar, level: 0.99}
        risks:
          event: {model: sample, values: [0, 1], probability: [0.99, 0.01]}
          stock: {model: stock, spot: 1, drift: 0.02, volatility: 0.2, side: loss, pricing: {lambda: 0}}
        contracts:
          high: {underlying: stock, payoff: digital, strike: %s}
          early: {underlying: stock, payoff: call, strike: 1, expiry: 0.3}
        portfolio: {event: 1, high: 1, stock: 0}
        """
            .formatted(Math.exp(0.2 * Formulas.score(0.99)));
    Results results = Jobs.value(folder, job, "correlation=" + correlation);
    DistributionPoint atMostOne =
        results.rows(DistributionPoint.TABLE).stream()
            .filter(point -> point.unit().equals("total") && point.value() == 1)
            .findFirst()
            .orElseThrow();
    assertSimulated(atMostOne.probability(), 1 - both);
    assertSimulated(results.transform("high").expected(), 0.01);
    assertSimulated(
        results.transform("early").expected(),
        Formulas.call(Math.exp(0.006), 1, 0.2 * Math.sqrt(0.3)));
  }
}
