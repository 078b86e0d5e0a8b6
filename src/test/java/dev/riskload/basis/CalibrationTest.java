package dev.riskload.basis;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.run.Job;
import dev.riskload.study.dependence.UnitCorrelation;
import dev.riskload.study.review.ReviewedUnit;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.capital.Allocation;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
  private static final Path INSCO = Path.of("jobs/examples/insco.yaml");

  /** One lognormal payment with a log-deviation of 0.2, whose fair value is 100 exp(0.2 λ). */
  private static final String RESERVE =
      "risks: {line: {model: reserve, payments: [100], volatility: %s}}\n"
          .formatted(0.2 * Math.sqrt(2));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'', 0.342731, 14.1092 18.6375 20.8186, 8.4108 8.6905 29.3334",
    ":cost, 0.150000, 13.7391 18.5217 21.3043, 2.2609 1.4783 42.6957",
    ":hazard, 0.720479, 14.0595 18.3494 21.1563, 6.4813 5.5973 34.3562",
    ":dual, 1.595152, 14.1267 19.1169 20.3216, 8.8726 9.1432 28.4190",
    ":tvar, 0.271287, 13.7826 20.4117 19.3709, 9.0339 9.2471 28.1538"
  })
  void insCo(String suffix, String parameter, String premiums, String capital) {
    Results results = Jobs.value(Jobs.load(INSCO));
    FairValue total = results.fairValue("total", "transform" + suffix).orElseThrow();
    assertPrinted(total.parameter().value(), parameter);
    assertRelative(total.expected(), 46.6);
    assertRelative(total.fairValue(), 53.565217);
    assertRelative(results.measure("total", "capital").orElseThrow(), 46.434783);
    for (int unit = 0; unit < 3; unit++) {
      Allocation row = Allocation.by("natural" + suffix, results).get(unit);
      assertPrinted(row.fairValue().value(), premiums.split(" ", -1)[unit]);
      assertPrinted(row.capital().value(), capital.split(" ", -1)[unit]);
      assertThat(
              results
                  .fairValue(row.position().unit(), "transform" + suffix)
                  .orElseThrow()
                  .parameter()
                  .value())
          .isEqualTo(total.parameter().value());
    }
  }

  @Test
  void aPremiumOnASimulatedTotalGivesALambdaWithAnError() {
    Results results =
        Jobs.value(folder, RESERVE + "pricing: {lambda_per_year: implied, premium: 110}");
    assertRelative(results.transform("total").fairValue(), 110);
    assertSimulated(results.transform("total").parameter(), Math.log(1.1) / 0.2);
    assertSimulated(
        Jobs.parameter(results, "line", "lambda_per_year"), Math.log(1.1) / 0.2 / Math.sqrt(0.5));
    assertSimulated(
        results.fairValue("line", "risk_adjusted_discount").orElseThrow().fairValue(), 110);
  }

  @Test
  void aTargetReturnIsEarnedOverTheRiskFreeOne() {
    Results results =
        Jobs.value(
            folder,
            RESERVE
                + "discount: {rate: 4%, compounding: annual}\npricing: {lambda: implied, target_roe: 17%}");
    assertRelative(Jobs.allocation(results, "line", "natural").roe().value(), 0.13 / 1.04, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"asset, 1", "loss, -1"})
  void lambdaIsTheMarketsTimesTheNormalScoreCorrelation(String side, int sign) {
    String job =
        """
        discount: {rate: 0.03}
        correlation: 0.6
        risks:
          market: {model: stock, spot: 100, drift: 0.11, volatility: 0.2}
          skewed: {model: distribution, distribution: lognormal, mu: 0, sigma: 1, side: %s, pricing: {lambda: implied, market: market}}
        """
            .formatted(side);
    Results results = Jobs.value(folder, job);
    assertSimulated(results.rows(UnitCorrelation.TABLE).get(0).normalScore(), 0.6);
    assertSimulated(results.transform("skewed").parameter(), sign * 0.6 * 0.4);
    assertSimulated(results.transform("skewed").fairValue(), Math.exp(0.5 - 0.6 * 0.4));
  }

  @Test
  void quotesMadeFromKnownParametersGiveThemBack() {
    var student = new TDistribution(null, 6);
    var csv = new StringBuilder("loss,spread\n");
    DoubleStream.of(0.0005, 0.002, 0.01, 0.03, 0.08)
        .forEach(
            loss ->
                csv.append(
                    loss
                        + ","
                        + student.cumulativeProbability(Formulas.score(loss) + 0.45)
                        + "\n"));
    Jobs.write(folder, "q.csv", csv.toString());
    Job job =
        Jobs.read(
            folder,
            "risks: {x: {model: sample, values: [0, 1]}}\npricing: {lambda: implied, k: implied, quotes: {file: q.csv, expected_loss: loss, spread: spread}}");
    assertRelative(Jobs.parameter(job, "quotes", "two_factor_lambda"), 0.45, 1e-5);
    assertRelative(Jobs.parameter(job, "quotes", "two_factor_k"), 6, 1e-5);
  }

  /**
   * The expected values are from SciPy's least_squares, with adaptive quadrature over each bond.
   */
  @Test
  void catastropheBondSpreads() {
    Shared.file("data/spreads/corrected_cat_bond_data.csv");
    Job job = Jobs.load(Path.of("jobs/examples/cat-bond-spreads.yaml"));
    assertThat(Jobs.parameter(job, "quotes:t", "quotes")).isEqualTo(292);
    assertFit(job, "quotes:t", "k", "0.6157", "0.039289", "0.2664", "2.989", "0.033944");
    assertFit(job, "quotes:b", "b", "0.6157", "0.039289", "-0.1367", "0.594", "0.034196");
  }

  @Test
  void corporateBondSpreads() {
    String quotes =
        "{file: '%s', expected_loss: EL, spread: Yield}"
            .formatted(Shared.file("data/spreads/corporate_el_spread.csv"));
    Job job =
        Jobs.read(
            folder,
            "risks: {x: {model: sample, values: [0, 1]}}\npricing: {lambda: implied, k: implied, quotes: "
                + quotes
                + "}");
    assertFit(job, "quotes", "k", "0.3097", "0.008543", "-0.0300", "4.817", "0.000940");
  }

  @Test
  void aReviewRanksPricesAndMeasuresWhatEachUnitAdds() {
    String job =
        """
        pricing: {lambda: 0.5}
        capital: {var: 0.99}
        review: {benchmark: 0.3}
        risks:
          a: {model: distribution, distribution: normal, mean: 100, sd: 3, price: 100.6}
          b: {model: distribution, distribution: normal, mean: 50, sd: 4, price: 51.6}
          bond: {model: distribution, distribution: normal, mean: 20, sd: 12, price: 14, side: asset}
        """;
    List<ReviewedUnit> review = Jobs.value(folder, job).rows(ReviewedUnit.TABLE);
    assertThat(review).extracting(ReviewedUnit::rank).containsExactly(3, 2, 1);
    assertThat(review).extracting(ReviewedUnit::member).containsExactly(true, true, false);
    assertRelative(review.get(0).impliedLambda(), 0.2);
    assertRelative(review.get(2).excessLambda(), 0.2);
    // For a normal total, the load and the capital are multiples of its deviation: 4, 5 or 13.
    double gap = Formulas.score(0.99) - 0.5;
    double capital = gap * Formulas.phi(gap) + Math.exp(-gap * gap / 2) / Math.sqrt(2 * Math.PI);
    assertSimulated(review.get(0).incrementalRiskLoad(), 0.5 * (5 - 4));
    assertSimulated(review.get(0).incrementalCapital(), capital * (5 - 4));
    assertSimulated(review.get(2).incrementalRiskLoad(), 0.5 * (13 - 5));
    assertSimulated(review.get(2).incrementalCapital(), capital * (13 - 5));
  }

  @Test
  void aFairlyPricedPutImpliesItsUnderlyingsLambda() {
    Results results =
        Jobs.value(
            Jobs.load(
                Path.of("jobs/examples/wang-index-call.yaml"),
                "contracts.put.price=53.475485",
                "contracts.call.price=30",
                "review={benchmark: 0.3}"));
    ReviewedUnit put = results.rows(ReviewedUnit.TABLE).get(2);
    assertRelative(put.impliedLambda(), 0.34198530);
    // At a λ of 0.3 the put would cost less, and at 30 the call is dearer still.
    assertThat(put.excessLambda().value()).isCloseTo(-0.04198530, within(1e-7));
    assertThat(results.rows(ReviewedUnit.TABLE))
        .extracting(ReviewedUnit::rank)
        .containsExactly(1, 3, 2);
  }

  private static void assertFit(Job job, String unit, String shape, String... printed) {
    List<String> names =
        List.of(
            "one_factor_lambda",
            "one_factor_rmse",
            "two_factor_lambda",
            "two_factor_" + shape,
            "two_factor_rmse");
    for (int i = 0; i < names.size(); i++) {
      assertPrinted(Jobs.parameter(job, unit, names.get(i)), printed[i]);
    }
  }
}
