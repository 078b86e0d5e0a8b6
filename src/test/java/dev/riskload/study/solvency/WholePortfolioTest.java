package dev.riskload.study.solvency;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.run.Job;
import dev.riskload.run.Report;
import dev.riskload.run.RunRecord;
import dev.riskload.run.Summary;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholePortfolioTest {
  private static final String COMMON =
      "simulation: {paths: 65536}\npricing: {lambda: 0.3}\nsolvency: {scope: all, own_funds: 300}\n";
  private static final String NORMAL =
      COMMON
          + """
      correlation: {of: outcomes, default: 0.25, pairs: [[a, b, 0.5]]}
      risks:
        a: {model: distribution, distribution: normal, mean: 300, sd: 30}
        b: {model: distribution, distribution: normal, mean: 400, sd: 40}
        c: {model: distribution, distribution: normal, mean: 200, sd: 20}
      """;

  /** One payment in 2.5 years, so that both the year's result and the ultimate are lognormal. */
  private static final String RESERVE =
      COMMON + "risks:\n  line: {model: reserve, payments: [0, 0, 100], volatility: 0.2}\n";

  private static final double ONE_YEAR = Formulas.lognormalQuantile(100, 0.2, 0.995);

  @TempDir Path folder;

  private static OneYearRisk total(Results results) {
    return results.find(OneYearRisk.TABLE, row -> row.unit().equals("total")).orElseThrow();
  }

  private static ScrByKind kind(Results results, RiskKind kind) {
    return results.find(ScrByKind.TABLE, row -> row.risk() == kind).orElseThrow();
  }

  @Test
  void threeNormalResultsHaveEulersShares() {
    Results results = Jobs.value(folder, NORMAL);
    assertSimulated(total(results).scr(), 178.458689);
    assertSimulated(total(results).ratio(), 300 / 178.458689);
    assertSimulated(total(results).riskMargin(), 0.06 * 178.458689);
    List<ScrShare> shares = results.rows(ScrShare.TABLE);
    assertSimulated(shares.get(0).scr(), 61.345174);
    assertSimulated(shares.get(1).scr(), 89.229345);
    assertSimulated(shares.get(2).scr(), 27.884170);
    assertRelative(
        shares.stream().mapToDouble(row -> row.scr().value()).sum(),
        total(results).scr().value(),
        1e-9);
  }

  @Test
  void aLognormalNeedsItsKnownShareOfItsMean() {
    Results results =
        Jobs.value(
            folder,
            COMMON
                + "risks: {a: {model: distribution, distribution: lognormal, mean: 100, cv: 0.1}}");
    assertPrinted(total(results).scr().value(), "28.6554");
  }

  @Test
  void aQuotaShareTakesItsShareOfTheScrAndOfTheMargin() {
    Results results =
        Jobs.value(
            folder,
            RESERVE,
            "contracts.qs={underlying: line, payoff: quota_share, share: 30%}",
            "portfolio={qs.net: 1}");
    double last = Formulas.lognormalQuantile(100, 0.2 * Math.sqrt(0.5), 0.995) - 100;
    assertSimulated(total(results).scr(), 0.7 * (ONE_YEAR - 100));
    assertSimulated(total(results).riskMargin(), 0.06 * 0.7 * (2 * (ONE_YEAR - 100) + last));
    assertRelative(total(results).bestEstimate().value(), 70, 1e-12);
  }

  /** A year on, the cover is a spread of calls with 1.5 years to run. */
  @Test
  void anAdverseDevelopmentCoverCountsAtWhatItIsThenExpectedToPay() {
    Results results =
        Jobs.value(
            folder,
            RESERVE,
            "contracts.adc={underlying: line, payoff: adverse_development, attachment: 120, limit: 50}",
            "portfolio={line: 1, adc: -1}");

    assertSimulated(
        total(results).scr(), ONE_YEAR - layer(ONE_YEAR, 1.5) - (100 - layer(100, 2.5)));
  }

  @Test
  void aStockIsSoldAfterAYearAndAddsNothingToTheMargin() {
    Results results =
        Jobs.value(
            folder,
            RESERVE,
            "discount.rate=3%",
            "risks.share={model: stock, spot: 50, drift: 0.08, volatility: 0.25, horizon: 4}",
            "portfolio={line: 1, share: 2}",
            "stresses.crash.set={risks.share.spot: 30}");
    double mean = 100 * Math.exp(0.05);
    assertSimulated(
        kind(results, RiskKind.MARKET).standalone(),
        mean - Formulas.lognormalQuantile(mean, 0.25, 0.005));
    assertSimulated(
        kind(results, RiskKind.RESERVE).standalone(), Math.exp(-0.075) * (ONE_YEAR - 100));
    assertSimulated(
        total(results).riskMargin(), results.rows(OneYearRisk.TABLE).get(0).riskMargin().value());
    assertSimulated(results.rows(StressedSolvency.TABLE).get(0).figures().ownFunds(), 300 - 40);
    assertThat(results.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "proportional"})
  void aForeignReservesMarginIsDiscountedOnItsOwnCurve(String projection) {
    Results results =
        Jobs.value(
            folder,
            RESERVE,
            "currency=EUR",
            "discount.rate=1%",
            "currencies.USD={rate: 0.5, discount: {rate: 12%}}",
            "risks.line.currency=USD",
            "solvency.projection=" + projection);
    assertSimulated(
        total(results).riskMargin(),
        0.5 * results.rows(OneYearRisk.TABLE).get(0).riskMargin().value());
    assertSimulated(total(results).scr(), 0.5 * Math.exp(-0.3) * (ONE_YEAR - 100));
    Results ceded =
        Jobs.value(
            folder,
            RESERVE,
            "currency=EUR",
            "discount.rate=1%",
            "currencies.USD={rate: 0.5, discount: {rate: 12%}}",
            "risks.line.currency=USD",
            "solvency.projection=" + projection,
            "contracts.qs={underlying: line, payoff: quota_share, share: 90%, currency: EUR}",
            "portfolio={qs.net: 1}");
    assertSimulated(
        total(ceded).riskMargin(),
        0.05 * results.rows(OneYearRisk.TABLE).get(0).riskMargin().value());
  }

  /** Half the reserve is left, so the layer is half of one at twice its terms. */
  @Test
  void aCoverMayBeWrittenOnAReserveNetOfAQuotaShare() {
    Results results =
        Jobs.value(
            folder,
            RESERVE,
            "contracts={qs: {underlying: line, payoff: quota_share, share: 50%}, adc: {underlying: qs.net, payoff: adverse_development, attachment: 60, limit: 25}}",
            "portfolio={adc.net: 1}");
    assertSimulated(results.transform("adc").bestEstimate(), 0.5 * layer(100, 2.5));
    assertSimulated(
        total(results).scr(), 0.5 * (ONE_YEAR - layer(ONE_YEAR, 1.5) - (100 - layer(100, 2.5))));
  }

  private static double layer(double mean, double years) {
    return Formulas.call(mean, 120, 0.2 * Math.sqrt(years))
        - Formulas.call(mean, 170, 0.2 * Math.sqrt(years));
  }

  @Test
  void aCatastropheCountsNetOfItsLayer() {
    Jobs.write(folder, "years.csv", "year,event,loss\n1,1,100\n2,2,60\n2,3,50\n");
    Results results =
        Jobs.value(
            folder,
            COMMON
                + """
        risks: {storm: {model: year_table, file: years.csv, years: 10}}
        contracts: {xl: {underlying: storm, payoff: layer, basis: occurrence, attachment: 20, limit: 70}}
        portfolio: {storm: 1, xl: -1}
        """);
    assertRelative(
        kind(results, RiskKind.CATASTROPHE).allocated().value(), 40 - (30 + 40) / 10.0, 1e-12);
  }

  @Test
  void underAStressOwnFundsBearTheLossAndTheChangeInTheMargin() {
    Results results = Jobs.value(folder, NORMAL, "stresses.growth.volume_factor=1.1");
    StressedSolvency row = results.rows(StressedSolvency.TABLE).get(0);
    double funds = 300 - 90 - 0.06 * 17.8458689;
    assertSimulated(row.scrChange(), 17.8458689);
    assertSimulated(row.figures().ownFunds(), funds);
    assertSimulated(row.figures().ratio(), funds / (1.1 * 178.458689));
  }

  @Test
  void aStressKeepsATrianglesOwnYearlyErrors() {
    Jobs.write(
        folder,
        "paid.csv",
        "year,1,2,3,4\n2022,100,180,200,205\n2023,110,170,200,\n2024,90,175,,\n2025,120,,,\n");
    Results results =
        Jobs.value(
            folder,
            COMMON
                + "valuation_date: 2025-12-31\nrisks: {line: {model: reserve, triangle: {file: paid.csv}}}\nstresses: {growth: {volume_factor: 2}}");
    assertRelative(
        results.rows(StressedSolvency.TABLE).get(0).figures().scr().value(),
        2 * total(results).scr().value(),
        1e-6);
  }

  @Test
  void theRunSaysWhatIsNotInItAndWhatIsOverstated() {
    Job job =
        Jobs.read(
            folder,
            NORMAL,
            "simulation.paths=1024",
            "risks.c.horizon=3",
            "risks.share={model: stock, spot: 50, drift: 0.08, volatility: 0.25}");
    assertThat(job.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("takes c,", "overstates"),
            warning -> assertThat(warning).contains("no market risk", "share"));
    RunRecord run = Jobs.run("run", job, Jobs.value(job));
    assertThat(List.of(Summary.of(run), Report.of(run)))
        .allMatch(
            text -> text.contains("Not in this SCR: interest rate, spread and currency risk"));
    assertThatThrownBy(() -> Jobs.read(folder, RESERVE, "solvency.scope=reserves"))
        .hasMessageContaining("own_funds needs the SCR of the whole portfolio");
  }
}
