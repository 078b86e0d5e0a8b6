package dev.riskload.basis;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.job.Parameter;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.run.Job;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Models fitted from real files, against the figures that come with them or from NumPy and SciPy.
 */
class FittingTest {
  private static final Path SCHEDULE_P = Path.of("jobs/schedule-p.yaml");
  private static final String RESERVE =
      "risks: {line: {model: reserve, payments: [0, 100], volatility: 0.1}}\n";

  @TempDir Path folder;

  private static String file(String name) {
    return "file: '" + Shared.file("data/" + name) + "'";
  }

  @Test
  void everyScheduleTriangleIsValuedOrRefusedWithItsReason() {
    Shared.file("data/schedule-p/clrd.csv");
    int valued = 0;
    Map<String, Integer> reasons = new TreeMap<>();
    for (String line : List.of("ppauto", "comauto", "wkcomp", "othliab", "prodliab", "medmal")) {
      Job job =
          Jobs.load(
              SCHEDULE_P,
              "risks.lines.triangle.by=GRCODE",
              "risks.lines.triangle.where.LOB=" + line,
              "risks.lines.triangle.skip_refused=true",
              "risks.lines.uncertainty=mack",
              "correlation=0",
              "simulation.paths=256");
      Results results = Jobs.value(job);
      assertThat(results.rows(FairValue.TABLE))
          .allMatch(
              row ->
                  Double.isFinite(
                      row.fairValue().value() + row.fairValue().standardError() + row.duration()));
      valued += job.basis().book().risks().size();
      for (Parameter refused :
          job.parameters().stream()
              .filter(parameter -> parameter.name().equals("refused"))
              .toList()) {
        String warning =
            results.warnings().stream()
                .filter(each -> each.startsWith(refused.unit() + " is left out"))
                .findFirst()
                .orElseThrow();
        reasons.merge(
            Stream.of("no development factor", "too few positive cells", "no usable volatility")
                .filter(warning::contains)
                .findFirst()
                .orElse(warning),
            1,
            Integer::sum);
      }
    }
    assertThat(reasons)
        .containsOnlyKeys(
            "no development factor", "too few positive cells", "no usable volatility");
    assertThat(valued + reasons.values().stream().mapToInt(count -> count).sum()).isEqualTo(779);
  }

  @Test
  void volatilityAndCorrelationFromLossRatios() {
    Shared.file("data/schedule-p/clrd.csv");
    Job job =
        Jobs.load(
            SCHEDULE_P,
            "risks.lines.uncertainty=null",
            "risks.lines.accident_year_volatility=fit",
            "correlation={fit: loss_ratios}");
    assertRelative(Jobs.parameter(job, "wkcomp", "loss_ratio_cv"), 0.148083901, 1e-7);
    assertRelative(Jobs.parameter(job, "wkcomp", "volatility"), 0.093596322, 1e-7);
    assertRelative(job.basis().book().correlation().between("wkcomp", "ppauto"), 0.644392331, 1e-7);
    assertRelative(
        Jobs.load(SCHEDULE_P, "correlation={fit: residuals}")
            .basis()
            .book()
            .correlation()
            .between("wkcomp", "ppauto"),
        0.243330092,
        1e-7);
  }

  /** Factors of 1 + 2^-k continue as 1 + 2^-4, 1 + 2^-5 and so on. */
  @Test
  void aFittedTailContinuesTheDecay() {
    Jobs.write(folder, "t.csv", "origin,1,2,3,4\n1,64,96,120,135\n2,64,96,120\n3,64,96\n4,64");
    Job job =
        Jobs.read(
            folder,
            "risks: {line: {model: reserve, triangle: {file: t.csv, origin: origin, tail: fit}}}");
    double tail =
        IntStream.range(4, 60).mapToDouble(k -> 1 + Math.pow(2, -k)).reduce(1, (a, b) -> a * b);
    assertRelative(Jobs.parameter(job, "line", "tail"), tail, 1e-12);
    assertRelative(Jobs.parameter(job, "line", "reserve"), 4 * 135 * tail - 415, 1e-12);
    assertRelative(
        job.basis().book().risks().get(0).runoff().orElseThrow().payments().amount(0),
        135 / 16.0 + 15 + 24 + 32,
        1e-12);
    assertThat(Jobs.parameter(job, "line", "volatility")).isZero();
  }

  @Test
  void fourIndicesWithNoDates() {
    List<String> names = List.of("DAX", "SMI", "CAC", "FTSE");
    String risks =
        names.stream()
            .map(
                name ->
                    name
                        + ": {model: stock, history: {"
                        + file("prices/EuStockMarkets.csv")
                        + ", column: "
                        + name
                        + ", periods_per_year: 260}}")
            .collect(Collectors.joining(", "));
    Job job = Jobs.read(folder, "correlation: {fit: returns}\nrisks: {" + risks + "}");
    Iterator<String> deviations =
        List.of("0.01030084", "0.00925004", "0.01103088", "0.00795773").iterator();
    Iterator<String> correlations =
        List.of("0.7031", "0.7344", "0.6395", "0.6160", "0.5848", "0.6486").iterator();
    for (int i = 0; i < 4; i++) {
      assertPrinted(
          Jobs.parameter(job, names.get(i), "volatility") / Math.sqrt(260), deviations.next());
      for (int j = i + 1; j < 4; j++) {
        assertPrinted(job.basis().book().correlation().get(i, j), correlations.next());
      }
    }
  }

  @Test
  void aCenturyOfOneIndex() {
    Job job =
        Jobs.read(
            folder,
            "risks: {sp: {model: stock, history: {"
                + file("prices/GSPC.csv")
                + ", column: Close}}}");
    assertThat(Jobs.parameter(job, "sp", "returns")).isEqualTo(24113);
    assertPrinted(Jobs.parameter(job, "sp", "return_sd"), "0.011988");
    assertPrinted(Jobs.parameter(job, "sp", "worst_return"), "-0.228997");
  }

  /** Weekly log returns alternate between 0.03 and -0.01 up to the valuation date. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pricesInEitherOrder(boolean newestFirst) {
    String rows =
        IntStream.rangeClosed(0, 25)
            .map(week -> newestFirst ? 25 - week : week)
            .mapToObj(
                week ->
                    LocalDate.of(2026, 1, 1).plusWeeks(week)
                        + ","
                        + Math.exp(0.01 * week + 0.02 * (week % 2)))
            .collect(Collectors.joining("\n"));
    Jobs.write(folder, "p.csv", "date,price\n" + rows);
    Job job =
        Jobs.read(
            folder,
            "valuation_date: 2026-05-21\nrisks: {s: {model: stock, dividend_yield: 2%, history: {file: p.csv, column: price}}}");
    double variance = 0.0004 * 20 / 19;
    assertRelative(Jobs.parameter(job, "s", "spot"), Math.exp(0.2), 1e-12);
    assertRelative(Jobs.parameter(job, "s", "volatility"), Math.sqrt(variance * 365.25 / 7), 1e-12);
    assertRelative(
        Jobs.parameter(job, "s", "drift"), (0.01 + variance / 2) * 365.25 / 7 + 0.02, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"Building, 3953.492", "Contents, 2857.286", "Profits, 524.708", "Total, 7335.486"})
  void theDanishListing(String column, String sum) {
    Job job =
        Jobs.read(
            folder,
            "risks: {fire: {model: compound, claims: {"
                + file("severity/danishmulti.csv")
                + ", column: "
                + column
                + ", date: Date}}}");
    assertThat(Jobs.parameter(job, "fire", "frequency_mean")).isEqualTo(197);
    assertPrinted(11 * job.basis().book().risks().get(0).mean().orElseThrow().expected(), sum);
  }

  @Test
  void theSecuraListing() throws IOException {
    String job =
        "risks: {motor: {model: compound, claims: {%s, column: size, date: year}}}\ncontracts: {xs: {underlying: motor, payoff: layer, basis: occurrence, attachment: 3e6}}"
            .formatted(file("severity/secura.csv"));
    Job listed = Jobs.read(folder, job);
    assertPrinted(
        14 * listed.basis().book().risks().get(0).mean().orElseThrow().expected(), "827,577,453");
    assertPrinted(
        14 * listed.basis().book().contracts().get(0).mean().orElseThrow().expected() / 371,
        "161,728.1");
    Job tailed = Jobs.read(folder, job, "risks.motor.claims.tail.threshold=2.5e6");
    assertThat(Jobs.parameter(tailed, "motor", "tail_exceedances")).isEqualTo(101);
    assertPrinted(Jobs.parameter(tailed, "motor", "tail_shape"), "0.2213");
    assertPrinted(Jobs.parameter(tailed, "motor", "tail_scale"), "759,569");
    double[] sizes =
        Files.readAllLines(Shared.file("data/severity/secura.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.substring(5)))
            .sorted()
            .toArray();
    assertPrinted(
        Jobs.parameter(
            Jobs.read(folder, job, "risks.motor.claims.tail.threshold=" + sizes[371 - 96]),
            "motor",
            "tail_hill"),
        "0.27109");
  }

  /** The yearly counts are 1, 0 and 5: a mean of 2 and a variance of 7. */
  @Test
  void aNegativeBinomialAndALognormalFromAListing() {
    Jobs.write(
        folder, "c.csv", "when,size\n2021,1\n2023,1\n2023,1\n2023,100\n2023,100\n2023,100\n");
    Job job =
        Jobs.read(
            folder,
            "risks: {x: {model: compound, frequency: {distribution: negative_binomial}, claims: {file: c.csv, column: size, date: when, fit: lognormal}}}");
    assertRelative(Jobs.parameter(job, "x", "frequency_variance"), 7, 1e-12);
    assertRelative(
        Jobs.parameter(job, "x", "severity_mean"),
        10 * Math.exp(Math.log(10) * Math.log(10) / 2),
        1e-7);
  }

  @Test
  void eiopaSpotRates() {
    String discount =
        "discount: {kind: spot, column: Euro, "
            + file("curves/eiopa_2022-12_Curves_no_VA.csv")
            + "}";
    DiscountCurve euro = Jobs.read(folder, RESERVE + discount).basis().curve();
    Map.of(1, 0.03176, 10, 0.03092, 20, 0.02765)
        .forEach(
            (years, rate) -> assertRelative(euro.factor(years), Math.pow(1 + rate, -years), 1e-13));
    assertThat(
            Jobs.read(folder, RESERVE + discount, "discount.column=Japan")
                .basis()
                .curve()
                .factor(0.5))
        .isGreaterThan(1);
  }

  @Test
  void treasuryParYieldsRepriceTheirBonds() {
    String job =
        RESERVE
            + "valuation_date: 2023-12-08\ndiscount: {kind: par, "
            + file("curves/daily-treasury-rates.csv")
            + "}";
    DiscountCurve curve = Jobs.read(folder, job).basis().curve();
    assertRelative(curve.factor(1 / 12.0), 1 / (1 + 0.0554 / 12), 1e-13);
    Map.of(1, 0.0513, 10, 0.0423, 30, 0.0431)
        .forEach(
            (years, coupon) ->
                assertRelative(
                    curve.factor(years)
                        + IntStream.rangeClosed(1, 2 * years)
                            .mapToDouble(half -> coupon / 2 * curve.factor(half / 2.0))
                            .sum(),
                    1,
                    1e-12));
    assertThat(Jobs.read(folder, job, "valuation_date=2023-12-10").warnings())
        .anyMatch(warning -> warning.contains("those of 2023-12-08 are used"));
    assertThatThrownBy(() -> Jobs.read(folder, job, "valuation_date=2024-06-30"))
        .hasMessageContaining("has no row for 2024-06-30");
  }

  @Test
  void everyModelUsesTheCurve() {
    Jobs.write(folder, "curve.csv", "rate,other,term\n-1,0.5,1\n3,0.7,2\n");
    String job =
        """
        discount: {file: curve.csv, kind: spot, column: rate, compounding: continuous, units: percent}
        risks:
          line: {model: reserve, payments: [0, 100], volatility: 0.1}
          sure: {model: sample, values: 100, horizon: 5}
          claims: {model: compound, frequency: {mean: 1}, severity: {values: 100}, pattern: [1]}
          stock: {model: stock, spot: 100, drift: 0.1, volatility: 0.2, horizon: 2}
        contracts: {call: {underlying: stock, payoff: call, strike: 100}}
        """;
    Results results = Jobs.value(folder, job);
    // The forward rates are -1% for a year, and 7% from then on.
    assertRelative(results.transform("line").bestEstimate(), 100 * Math.exp(0.01 - 0.035));
    assertRelative(results.transform("sure").bestEstimate(), 100 * Math.exp(0.01 - 0.28));
    assertRelative(results.transform("claims").bestEstimate(), 100 * Math.exp(0.005));
    assertSimulated(
        results.transform("call").fairValue(),
        Formulas.call(100, 100 * Math.exp(-0.06), 0.2 * Math.sqrt(2)));
    assertThatThrownBy(() -> Jobs.read(folder, job, "discount.units=null"))
        .hasMessageContainingAll("curve.csv:2:", "units: percent");
  }
}
