package dev.riskload.study.solvency;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.distribution.Estimate;
import dev.riskload.study.ifrs17.RiskAdjustment;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.ParameterRow;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures for Solvency II and IFRS 17. */
class SolvencyTest {
  private static final String JOB =
      """
      simulation: {paths: 131072}
      discount: {rate: 4%}
      pricing: {lambda: 0.5}
      correlation: 1
      solvency: {cost_of_capital: 4.75%, taper: 0.6, floor: 0.5}
      risks:
        calm: {model: reserve, payments: [0, 0, 100], volatility: 0.1}
        wild: {model: reserve, payments: [0, 0, 40], volatility: 0.3}
      """;

  @TempDir Path folder;

  /** The payment at 2.5 years is lognormal over each year, and over half of the last. */
  private static double scr(double amount, double volatility, int time) {
    double best = amount * Math.exp(-0.04 * (2.5 - time));
    return Formulas.lognormalQuantile(best, volatility * Math.sqrt(time == 2 ? 0.5 : 1), 0.995)
        - best;
  }

  private static double margin(IntToDoubleFunction scr) {
    double[] weights = {1, 0.6, 0.5};
    return IntStream.range(0, 3)
        .mapToDouble(t -> 0.0475 * weights[t] * scr.applyAsDouble(t) * Math.exp(-0.04 * (t + 1)))
        .sum();
  }

  @Test
  void onePaymentHasTheLognormalScrAndItsMargin() {
    Results results = Jobs.value(folder, JOB);
    assertRelative(risk(results, "wild").scr(), scr(40, 0.3, 0));
    assertRelative(risk(results, "wild").riskMargin(), margin(t -> scr(40, 0.3, t)));
    // Quantiles add at a correlation of 1.
    assertSimulated(risk(results, "total").scr(), scr(40, 0.3, 0) + scr(100, 0.1, 0));
    assertSimulated(
        risk(results, "total").riskMargin(), margin(t -> scr(40, 0.3, t) + scr(100, 0.1, t)));
  }

  @Test
  void aReserveThatIsHeldNetCountsGross() {
    assertSimulated(
        risk(
                Jobs.value(
                    folder,
                    JOB,
                    "contracts.share={underlying: wild, payoff: quota_share, share: 0.5}",
                    "portfolio={calm: 1, share.net: 1}"),
                "total")
            .scr(),
        scr(40, 0.3, 0) + scr(100, 0.1, 0));
  }

  @Test
  void theProportionalProjectionFollowsTheBestEstimate() {
    Results results = Jobs.value(folder, JOB, "solvency.projection=proportional");
    assertRelative(
        risk(results, "calm").riskMargin(), margin(t -> scr(100, 0.1, 0) * Math.exp(0.04 * t)));
  }

  @Test
  void quadratureAgreesWithSimulationForSeveralPaymentsOfEitherSign() {
    for (String payments : List.of("[50, 30, 20]", "[50, -45]", "[-20, -30]")) {
      Results results =
          Jobs.value(folder, JOB, "risks.calm=null", "risks.wild.payments=" + payments);
      assertSimulated(risk(results, "total").scr(), risk(results, "wild").scr().value());
      assertSimulated(
          risk(results, "total").oneYearDeviation(),
          risk(results, "wild").oneYearDeviation().value());
    }
  }

  @Test
  void correlationSetsTheTotalsDeviation() {
    double calm = 100 * Math.exp(-0.1);
    double wild = 40 * Math.exp(-0.1);
    assertSimulated(
        risk(Jobs.value(folder, JOB, "correlation=0.25"), "total").oneYearDeviation(),
        Math.sqrt(
            calm * calm * Math.expm1(0.01)
                + wild * wild * Math.expm1(0.09)
                + 2 * calm * wild * Math.expm1(0.25 * 0.03)));
  }

  @Test
  void aTriangleGivesMerzAndWuthrichsOneYearError() {
    Results results =
        Jobs.value(
            folder,
            """
        simulation: {paths: 1000}
        solvency: {}
        risks:
          line: {model: reserve, triangle: {file: '%s', origin: origin, development: development, value: values}}
        """
                .formatted(Shared.file("data/triangles/mw2008.csv")));
    assertPrinted(risk(results, "line").oneYearDeviation().value(), "81,080.55");
    double squares =
        results.rows(ParameterRow.TABLE).stream()
            .filter(row -> row.name().startsWith("one_year_std_error_"))
            .mapToDouble(row -> Math.pow(row.value().value(), 2))
            .sum();
    assertPrinted(Math.sqrt(squares), "108,401.39");
  }

  @Test
  void theTransformsAdjustmentHasTheLognormalConfidenceLevel() {
    Results results = Jobs.value(folder, JOB);
    double deviation = 0.3 * Math.sqrt(2.5);
    for (String basis : List.of("standalone", "diversified")) {
      RiskAdjustment row = adjustment(results, "wild", basis);
      assertSimulated(row.amount(), 40 * Math.exp(-0.1) * Math.expm1(0.5 * deviation));
      assertSimulated(row.confidenceLevel(), Formulas.phi(0.5 + deviation / 2));
    }
  }

  @Test
  void aConfidenceLevelSetsTheAdjustmentAndTheSharesAddUp() {
    Results results =
        Jobs.value(
            folder,
            JOB,
            "ifrs17.confidence_level=75%",
            "correlation=0",
            "portfolio={calm: 2, wild: 1}");
    double best = 100 * Math.exp(-0.1);
    assertSimulated(
        adjustment(results, "calm", "standalone").amount(),
        2 * (Formulas.lognormalQuantile(best, 0.1 * Math.sqrt(2.5), 0.75) - best));
    RiskAdjustment total = adjustment(results, "total", "diversified");
    assertRelative(total.confidenceLevel(), 0.75);
    assertRelative(
        adjustment(results, "calm", "diversified")
            .amount()
            .plus(adjustment(results, "wild", "diversified").amount()),
        total.amount().value());
    assertThat(adjustment(results, "total", "standalone").confidenceLevel().value())
        .isGreaterThan(0.75);
  }

  private static OneYearRisk risk(Results results, String unit) {
    return results.rows(OneYearRisk.TABLE).stream()
        .filter(row -> row.unit().equals(unit))
        .findFirst()
        .orElseThrow();
  }

  private static RiskAdjustment adjustment(Results results, String unit, String basis) {
    return results.rows(RiskAdjustment.TABLE).stream()
        .filter(row -> row.unit().equals(unit) && row.basis().equals(basis))
        .findFirst()
        .orElseThrow();
  }

  /** With no correlation, the variance of a sum is the sum of the variances. */
  @Test
  void reservesThatPayAtDifferentTimesEachPayOnceInTheTotal() {
    Path cases = Path.of("src/test/resources/misread/triangles").toAbsolutePath();
    Results results =
        Jobs.value(
            folder,
            """
      valuation_date: 2025-12-31
      simulation: {paths: 65536}
      solvency: {}
      risks:
        q: {model: reserve, triangle: {file: '%1$s/label-Q1-2023/paid.csv', origin: origin}}
        h: {model: reserve, triangle: {file: '%1$s/half-year-H1/paid.csv', origin: origin}}
        y: {model: reserve, payments: [600, 400], volatility: 0.1}
      """
                .formatted(cases));
    List<Estimate> deviations =
        results.rows(OneYearRisk.TABLE).stream().map(OneYearRisk::oneYearDeviation).toList();

    Checks.assertSimulated(
        deviations.get(3),
        Math.sqrt(
            deviations.stream().limit(3).mapToDouble(each -> each.value() * each.value()).sum()));
  }
}
