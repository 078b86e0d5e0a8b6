package dev.riskload.valuation.capital;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioValuationTest {
  static final String TWINS =
      """
      pricing: {lambda: 0.5}
      correlation: 1
      risks:
        calm: {model: reserve, payments: [0, 100], volatility: 0.1}
        wild: {model: reserve, payments: [0, 40], volatility: 0.4}
      """;

  @TempDir Path folder;

  /** The reference values are from 12 scrambled Sobol sets of 2^19 paths. */
  @Test
  void theBenchmarkBook() {
    Results results = Jobs.value(Jobs.load(Path.of("src/bench/book.yaml")));
    assertPrinted(results.transform("total").bestEstimate().value(), "4135.738244");
    assertSimulated(results.transform("total").fairValue(), 4430.761, 0.002);
    assertSimulated(results.transform("line1").fairValue(), 90.3453, 0.0004);
    assertSimulated(results.transform("line10").fairValue(), 808.4005, 0.0004);
    assertSimulated(Jobs.allocation(results, "line1", "natural").fairValue(), 85.8333, 0.0004);
    assertSimulated(Jobs.allocation(results, "line10", "natural").fairValue(), 791.7933, 0.0005);
    assertSimulated(Jobs.measure(results, "total", "var", 0.995), 5913.8, 0.9);
    assertSimulated(Jobs.measure(results, "total", "tvar", 0.995), 6217.9, 0.3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{var: 0.995}", "{tvar: 0.99}", "{assets: 1300}", "{assets: 5000}"})
  void allocationsAddUp(String capital) {
    Results results =
        Jobs.value(
            Jobs.load(
                Path.of("jobs/portfolio.yaml"), "capital=" + capital, "simulation.paths=200003"));
    for (String method :
        List.of("headline", "natural", "co_tvar", "percentile_layer", "covariance")) {
      double value = sum(results, method, Allocation::fairValue);
      assertRelative(value, results.transform("total").fairValue().value(), 1e-9);
      assertRelative(sum(results, method, Allocation::capital), total(results, "capital"), 1e-9);
      assertRelative(
          value
              - sum(results, method, Allocation::defaultValue)
              + sum(results, method, Allocation::capital),
          total(results, "assets"),
          1e-9);
      assertRelative(
          sum(results, method, Allocation::diversificationBenefit),
          total(results, "fair_value_diversification"),
          1e-9);
    }
    double level = capital.contains("tvar") ? 0.99 : 0.995;
    assertRelative(
        sum(results, "co_tvar", Allocation::tailValue),
        Jobs.measure(results, "total", "tvar", level).value(),
        1e-9);
  }

  @Test
  void perfectlyCorrelatedLinesDoNotDiversify() {
    Results results = Jobs.value(folder, TWINS);
    double deviation = 0.4 * Math.sqrt(1.5);
    assertSimulated(
        Jobs.allocation(results, "wild", "natural").fairValue(), 40 * Math.exp(0.5 * deviation));
    assertSimulated(
        Jobs.allocation(results, "wild", "co_tvar").tailValue(),
        Formulas.lognormalTailMean(40, deviation, 0.995));
    assertThat(total(results, "fair_value_diversification")).isCloseTo(0, within(1e-6 * 140));
  }

  @Test
  void theValueOfDefaultIsACallOnTheTotal() {
    Results results = Jobs.value(folder, TWINS, "risks.calm=null", "capital.assets=90");
    double deviation = 0.4 * Math.sqrt(1.5);
    double loaded = 40 * Math.exp(0.5 * deviation);
    double defaultValue = Formulas.call(loaded, 90, deviation);
    double capital = 90 - loaded + defaultValue;
    Allocation only = Jobs.allocation(results, "wild", "natural");
    assertSimulated(only.defaultValue(), defaultValue);
    assertSimulated(only.capital(), capital);
    assertSimulated(
        only.roe(), (loaded - defaultValue - 40 + Formulas.call(40, 90, deviation)) / capital);
  }

  @Test
  void theDiversificationBenefitComparesEachMembersOwnAdverseTail() {
    Results results =
        Jobs.value(
            folder,
            TWINS,
            "risks.wild.side=asset",
            "portfolio={calm: 1, wild: 0.1}",
            "risks.wild.volatility=0.1");
    double deviation = 0.1 * Math.sqrt(1.5);
    double high = Formulas.lognormalQuantile(1, deviation, 0.995);
    double low = Formulas.lognormalQuantile(1, deviation, 0.005);
    assertSimulated(
        results.measure("total", "capital_diversification").orElseThrow(),
        100 * high - 4 * low - 96 * high);
  }

  /** Cov(Xᵢ(s), Xⱼ(t)) = exp(ρ ∫ σᵢσⱼ up to min(s, t)) − 1, for lines of any length and a stock. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.5, 0, 0.6, 1})
  void theTotalHasTheVarianceThatTheCorrelationsImply(double rho) {
    String job =
        """
        pricing: {lambda_per_year: 0.2}
        risks:
          short: {model: reserve, payments: [30, 50], volatility: [0.4, 0.05]}
          long: {model: reserve, payments: [10, 60, -20, 30], volatility: [0.05, 0.3, 0.1, 0.1]}
          share: {model: stock, spot: 40, drift: 0, volatility: 0.3, horizon: 1.25}
        portfolio: {short: 1, long: 1, share: 0.5}
        """;
    double[][] sigmas = {{0.4, 0.05}, {0.05, 0.3, 0.1, 0.1}, {0.3, 0.3}};
    double[][] flows = {
      {0, 0.5, 30},
      {0, 1.5, 50},
      {1, 0.5, 10},
      {1, 1.5, 60},
      {1, 2.5, -20},
      {1, 3.5, 30},
      {2, 1.25, -20}
    };
    double variance = 0;
    for (double[] a : flows) {
      for (double[] b : flows) {
        double shared = 0;
        for (int quarter = 0; quarter < 4 * Math.min(a[1], b[1]); quarter++) {
          shared += sigmas[(int) a[0]][quarter / 4] * sigmas[(int) b[0]][quarter / 4] / 4;
        }
        variance += a[2] * b[2] * Math.expm1((a[0] == b[0] ? 1 : rho) * shared);
      }
    }
    Results results = Jobs.value(folder, job, "correlation=" + rho);
    assertSimulated(results.measure("total", "sd").orElseThrow(), Math.sqrt(variance));
    assertRelative(
        results.transform("total").lambda().orElseThrow(),
        0.2 * Math.sqrt((90 + 150) / 160.0),
        1e-12);
  }

  @Test
  void aTotalThatCanBeNegativeHasNoCapitalByLayerButAllTheRest() {
    Results results =
        Jobs.value(
            folder,
            TWINS,
            "correlation=0",
            "portfolio={calm: 1, wild: -1}",
            "simulation.paths=1e5");
    assertThat(results.warnings())
        .anyMatch(
            warning ->
                warning.contains(
                    "capital by layer is undefined, because the total can be negative"));
    assertThat(Allocation.by("natural", results))
        .hasSize(2)
        .allMatch(row -> row.capital() == null && row.defaultValue() != null);
    assertRelative(sum(results, "co_tvar", Allocation::capital), total(results, "capital"), 1e-9);
  }

  @Test
  void theOrderOfRisksChangesNoBit() {
    assertSameBits("simulation.sampler=sobol", "risks.newcomer=null");
  }

  @Test
  void underPseudoRandomNumbersNorDoesAnIndependentNewcomer() {
    assertSameBits("simulation.sampler=pseudo", "risks.newcomer.spot=2");
  }

  private void assertSameBits(String sampler, String newcomer) {
    String reordered =
        """
        pricing: {lambda: 0.5}
        correlation: {pairs: [[wild, calm, 0.3]]}
        risks:
          wild: {model: reserve, payments: [0, 40], volatility: 0.4}
          newcomer: {model: stock, spot: 1, drift: 0.1, volatility: 0.2, horizon: 0.7}
          calm: {model: reserve, payments: [0, 100], volatility: 0.1}
        """;
    Results before = Jobs.value(folder, TWINS, "correlation=0.3", "simulation.paths=1e4", sampler);
    Results after = Jobs.value(folder, reordered, "simulation.paths=1e4", sampler, newcomer);
    for (String unit : List.of("calm", "wild", "total")) {
      assertThat(after.transform(unit).fairValue())
          .hasToString(before.transform(unit).fairValue().toString());
    }
  }

  private static double total(Results results, String measure) {
    return results.measure("total", measure).orElseThrow().value();
  }

  private static double sum(Results results, String method, Function<Allocation, Estimate> figure) {
    return Allocation.by(method, results).stream().map(figure).mapToDouble(Estimate::value).sum();
  }
}
