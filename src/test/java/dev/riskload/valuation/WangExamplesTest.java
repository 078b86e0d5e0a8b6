package dev.riskload.valuation;

import static dev.riskload.testing.Checks.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.pricing.Wang;
import dev.riskload.study.dependence.UnitCorrelation;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.fairvalue.DistributionPoint;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples of Wang (2002) and of his draft, against their recomputed values. */
class WangExamplesTest {
  private static final Path INDEX = Path.of("jobs/examples/wang-index-call.yaml");
  private static final Path WEATHER = Path.of("jobs/examples/wang-weather.yaml");
  private static final Results WINTER = Jobs.value(Jobs.load(WEATHER));

  @Test
  void theIndexCall() {
    Results results = Jobs.value(Jobs.load(INDEX));
    FairValue index = results.transform("index");
    assertRelative(index.expected(), 1380.1495);
    assertRelative(index.bestEstimate(), 1359.6018);
    assertRelative(index.parameter(), 0.34198530);
    assertRelative(index.fairValue(), 1326.03);
    assertRelative(index.fairValue().times(Math.exp(0.015)), 1346.0704);
    double meanReturn = index.expected().value() / 1326.03 - 1;
    double deviation =
        results.measure("index", "sd").orElseThrow().value()
            * Math.exp(0.015)
            / 1326.03
            * Math.sqrt(20.0 / 19);
    assertRelative(meanReturn, 0.040813179, 1e-7);
    assertRelative(deviation, 0.080666262, 1e-7);
    assertRelative((meanReturn - 0.015) / deviation, 0.31999970, 1e-7);
    FairValue call = results.transform("call");
    assertRelative(call.expected(), 41.529);
    assertRelative(call.bestEstimate(), 40.910714);
    assertRelative(call.fairValue().times(Math.exp(0.015)), 25.354040);
    assertRelative(call.fairValue(), 24.976568);
    assertRelative(results.transform("put").fairValue(), 53.475485);
    assertThat(results.rows(FairValue.TABLE)).allMatch(row -> row.fairValue().standardError() == 0);
    assertTransformedCdf(
        results,
        "index",
        0.096309859,
        0.17372004,
        0.24370062,
        0.30866573,
        0.36975419,
        0.42762844,
        0.48271718,
        0.53531527,
        0.58563238,
        0.63381902,
        0.67998135,
        0.72418935,
        0.76648067,
        0.80686069,
        0.84529839,
        0.88171557,
        0.91596297,
        0.94776266,
        0.97652988,
        1);
  }

  @ParameterizedTest
  @CsvSource({"0.342, 1326.0286, 24.975994", "0.32, 1328.1447, 25.844868"})
  void theIndexCallAtAGivenLambda(String lambda, double index, double call) {
    Results results = Jobs.value(Jobs.load(INDEX, "risks.index.pricing.lambda=" + lambda));
    assertRelative(results.transform("index").fairValue(), index);
    assertRelative(results.transform("call").fairValue(), call);
  }

  @Test
  void discountingBySimpleInterestWouldNotGiveThePapersFigures() {
    Results results = Jobs.value(Jobs.load(INDEX, "discount.rate=" + 4 * Math.log(1.015)));
    assertRelative(results.transform("call").bestEstimate(), 40.915271);
    assertRelative(results.transform("index").parameter(), 0.34352347);
    assertRelative(results.transform("call").fairValue(), 24.919378);
  }

  @Test
  void methodTwoReversesTheSignForAFallingPayoff() {
    Results results =
        Jobs.value(Jobs.load(INDEX, "contracts.put.method=II", "contracts.call.method=II"));
    assertRelative(results.transform("put").fairValue(), 53.475485);
    assertRelative(results.transform("call").fairValue(), 24.976568);
    Results signKept =
        Jobs.value(
            Jobs.load(
                INDEX, "contracts.put.method=II", "contracts.put.pricing={lambda: -0.34198530}"));
    assertRelative(signKept.transform("put").fairValue(), 22.318416);
  }

  @ParameterizedTest
  @CsvSource({
    "1250, 47.863636, 68.207466, 0.42503728, 68.284287, 0.42664228",
    "1300, 38.772727, 55.451367, 0.43016422, 55.601583, 0.43403849",
    "1350, 29.681818, 42.695268, 0.43843170, 42.918879, 0.44596531",
    "1400, 20.590909, 29.939169, 0.45399939, 30.236176, 0.46842354",
    "1450, 11.500000, 17.183070, 0.49418002, 17.553472, 0.52638884",
    "1500, 4.1136364, 6.5850678, 0.60078997, 6.9282500, 0.68421548"
  })
  void degreeDayCalls(
      String strike,
      double expected,
      double price,
      double loading,
      double priceWithB,
      double loadingWithB) {
    FairValue plain = WINTER.transform("call@" + strike);
    FairValue withB = WINTER.fairValue("call@" + strike, "transform:b").orElseThrow();
    assertRelative(plain.expected(), expected);
    assertRelative(plain.fairValue(), price);
    assertRelative(plain.riskLoad().dividedBy(plain.expected()), loading);
    assertRelative(withB.fairValue(), priceWithB);
    assertRelative(withB.riskLoad().dividedBy(withB.expected()), loadingWithB);
  }

  @Test
  void degreeDayCallsWithStudentsT() {
    assertRelative(
        WINTER.fairValue("call@1350", "transform:t").orElseThrow().fairValue(), 47.151222);
    assertRelative(
        WINTER.fairValue("call@1500", "transform:t").orElseThrow().fairValue(), 8.6710894);
  }

  /** The draft's Table 3 gives tied values a row each; here they are merged into the later one. */
  @Test
  void theDegreeDaysThemselves() {
    assertRelative(WINTER.transform("december").expected(), 1154.7045);
    assertRelative(
        WINTER.measure("december", "sd").orElseThrow().times(Math.sqrt(22.0 / 21)), 193.37397);
    assertTransformedCdf(
        WINTER,
        "december",
        0.026152094,
        0.056462979,
        0.089021754,
        0.12333862,
        0.15917397,
        0.19639037,
        0.23490473,
        0.27466791,
        0.31565490,
        0.40129367,
        0.49197547,
        0.53933388,
        0.58815018,
        0.63854987,
        0.69070814,
        0.74487802,
        0.80144769,
        0.86107853,
        0.92515420,
        1);
    assertRelative(new Wang(0.25).dual(10.0 / 22), 0.35785982, 1e-7);
    assertRelative(new Wang(0.25).dual(12.0 / 22), 0.44598388, 1e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "0.19, 0.95, 42.335942",
    "0.2, 1.0526315789473684, 36.806720",
    "-0.2, 0.95, 23.421578"
  })
  void otherReadingsOfTheDraftsFormulaGiveOtherPrices(String lambda, String b, double price) {
    assertRelative(
        Jobs.value(Jobs.load(WEATHER, "pricing={lambda: " + lambda + ", b: " + b + "}"))
            .transform("call@1350")
            .fairValue(),
        price);
  }

  /** Eq. 11: a b that varies as Φ⁻¹(Q(z))/z reproduces Student's t at a λ of 0. */
  @Test
  void aVaryingBCanMimicStudentsT() {
    var student = new TDistribution(null, 5);
    String points =
        IntStream.range(1, 22)
            .mapToDouble(i -> i / 22.0)
            .mapToObj(
                f ->
                    "["
                        + f
                        + ", "
                        + (f == 0.5
                            ? 0.95153286
                            : Formulas.score(student.cumulativeProbability(Formulas.score(f)))
                                / Formulas.score(f))
                        + "]")
            .toList()
            .toString();
    Results results =
        Jobs.value(
            Jobs.load(
                WEATHER, "pricing=[{lambda: 0, b: " + points + "}, {name: t, lambda: 0, k: 5}]"));
    assertRelative(
        results.transform("call@1350").fairValue(),
        results.fairValue("call@1350", "transform:t").orElseThrow().fairValue().value());
  }

  /** With two outcomes only the value of b at F = 0.9 matters, on either side. */
  @ParameterizedTest
  @CsvSource({"loss, -1", "asset, 1"})
  void aVaryingBIsAFunctionOfTheCdf(String side, int sign, @TempDir Path folder) {
    String job =
        "risks: {x: {model: sample, values: [0, 1], probability: [0.9, 0.1], side: %s, pricing: {lambda: 0.2, b: [[0.1, 1], [0.9, 0.8]]}}}"
            .formatted(side);
    assertRelative(
        Jobs.value(folder, job).transform("x").fairValue(),
        1 - Formulas.phi(0.8 * Formulas.score(0.9) + sign * 0.2));
  }

  @Test
  void powersOfALognormalHaveANormalScoreCorrelationOfOne() {
    List<UnitCorrelation> withX =
        Jobs.value(Jobs.load(Path.of("jobs/examples/wang-normal-scores.yaml")))
            .rows(UnitCorrelation.TABLE)
            .stream()
            .filter(row -> row.unit().equals("x"))
            .toList();
    assertRelative(withX.get(0).pearson(), 0.66575525);
    assertRelative(withX.get(1).pearson(), 0.16175541);
    withX.forEach(row -> assertRelative(row.normalScore(), 1));
  }

  @Test
  void kreinovichsExamples() {
    Results results = Jobs.value(Jobs.load(Path.of("jobs/examples/kreinovich.yaml")));
    assertRelative(results.transform("normal").fairValue(), 1.6);
    assertRelative(results.transform("lognormal-loss").expected(), 1.1331485);
    assertRelative(results.transform("lognormal-loss").fairValue(), 1.3165307);
    assertRelative(results.transform("lognormal-asset").fairValue(), 0.97530991);
    assertRelative(results.transform("coin").fairValue(), 1.1974127);
  }

  private static void assertTransformedCdf(Results results, String unit, double... expected) {
    List<DistributionPoint> points =
        results.rows(DistributionPoint.TABLE).stream()
            .filter(point -> point.unit().equals(unit))
            .toList();
    assertThat(points).hasSize(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertRelative(points.get(i).transformedProbability(), expected[i]);
    }
  }
}
