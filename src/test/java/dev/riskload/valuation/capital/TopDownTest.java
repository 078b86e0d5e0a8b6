package dev.riskload.valuation.capital;

import static dev.riskload.testing.Checks.assertRelative;

import dev.riskload.study.runoff.RunoffYear;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wang (2002), Part Three, on the worked example. */
class TopDownTest {
  private static final Path EXAMPLE = Path.of("jobs/examples/wang-top-down.yaml");
  private static final String PATTERN = "pattern: [0.30, 0.25, 0.20, 0.15, 0.10]";
  private static final double RISK_FREE = 0.040810774;

  private static Results value(String... assignments) {
    return Jobs.value(
        Jobs.load(
            EXAMPLE,
            Stream.concat(Stream.of("simulation.paths=1000"), Stream.of(assignments))
                .toArray(String[]::new)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "normal, mean: 1, sd: 0.2 | 1.0028368",
        "lognormal, mean: 1, sigma: 0.2 | 1.0062608",
        "lognormal, mean: 1, cv: 0.2 | 1.0054253"
      })
  void theWholePresentValueAsOneDistribution(String law, double premium) {
    assertRelative(
        value("risks.line={model: distribution, distribution: " + law + ", " + PATTERN + "}")
            .transform("line")
            .fairValue(),
        premium);
  }

  @Test
  void aTrueDeviationOfTwentyPercentCostsMore() {
    Results results =
        value("risks.line={model: reserve, amount: 1, reserve_cv: 0.2, " + PATTERN + "}");
    assertRelative(results.fairValue("line", "top_down").orElseThrow().fairValue(), 1.0215293);
    assertRelative(
        results.fairValue("line", "risk_adjusted_discount").orElseThrow().fairValue(), 1.0255324);
  }

  @Test
  void expensesAndReturns() {
    Results results = value();
    assertRelative(Jobs.parameter(results, "line", "gross_premium"), 1.0028368 / 0.8);
    assertRelative(Jobs.parameter(results, "line", "lifetime_capital"), 1.1152492);
    assertRelative(Jobs.parameter(results, "line", "top_down_roe"), 0.11401321);
    assertRelative(
        Jobs.parameter(results, "line", "quoted_roe"),
        RISK_FREE + (1.3 * 0.8 - 0.92439898) * (1 + RISK_FREE) / 1.1152492);
  }

  @Test
  void capitalSizedOnTheLoadCollectedEarnsTheTarget() {
    Results results = value("capital.discounted=true");
    assertRelative(Jobs.parameter(results, "line", "lifetime_capital"), 1.1152492 * 0.92439898);
    assertRelative(Jobs.parameter(results, "line", "top_down_roe"), 0.12);
  }

  @Test
  void thePrintedYearlyCapitalIsAnOption() {
    List<RunoffYear> years = value("capital.yearly=payment").rows(RunoffYear.TABLE);
    double[] printed = {0.16728738, 0.13940615, 0.11152492, 0.083643692, 0.055762461};
    for (int year = 0; year < 5; year++) {
      assertRelative(years.get(year).capital(), printed[year]);
    }
  }

  @Test
  void economicCapitalImpliesLambda() {
    Results results =
        value(
            "pricing={lambda_per_year: implied, economic_capital: 3.3457476}",
            "risks.twin={model: reserve, amount: 2, accident_year_volatility: 0.2, "
                + PATTERN
                + "}");
    assertRelative(Jobs.parameter(results, "twin", "lambda_per_year"), 0.3);
  }

  /** The transform of a lognormal severity is lognormal, so each layer's load has a closed form. */
  @Test
  void anExcessLayerIsLoadedByItsRelativity() {
    String excess =
        """
        risks.excess={model: reserve, pattern: [0, 0, 0.5, 0.5], excess: {ground_up: line, attachment: 2e6, limit: 3e6,
          severity: {distribution: lognormal, mean: 1e5, sigma: 1.5}, pricing: {lambda: 0.2}}}
        """;
    Results results = value(excess);
    DoubleUnaryOperator layer =
        mean -> Formulas.call(mean, 2e6, 1.5) - Formulas.call(mean, 5e6, 1.5);
    DoubleUnaryOperator base = mean -> mean - Formulas.call(mean, 1e6, 1.5);
    double loaded = 1e5 * Math.exp(0.3);
    double relativity =
        (layer.applyAsDouble(loaded) / layer.applyAsDouble(1e5) - 1)
            / (base.applyAsDouble(loaded) / base.applyAsDouble(1e5) - 1);
    double amount = layer.applyAsDouble(1e5) / 1e5;
    double load = 0.3 * 0.14142136 * 3 * relativity;
    assertRelative(Jobs.parameter(results, "excess", "layer_relativity").value(), relativity, 1e-6);
    assertRelative(
        results.fairValue("excess", "top_down").orElseThrow().fairValue().value(),
        amount * (Math.exp(-0.1) + Math.exp(-0.14)) / 2 * (1 + load),
        1e-6);
    assertRelative(
        Jobs.parameter(results, "excess", "lifetime_capital").value(),
        amount * load * 13.143338,
        1e-6);
  }
}
