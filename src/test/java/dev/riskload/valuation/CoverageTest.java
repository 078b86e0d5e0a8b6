package dev.riskload.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.distribution.Estimate;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Over 200 seeds, value ± 1.96 standard errors should hold the true value about 190 times. */
class CoverageTest {
  private static final int SEEDS = 200;

  private static final String JOB =
      """
      simulation: {paths: 40000}
      discount: {rate: 0.04}
      pricing: {lambda: 0.5}
      correlation: {pairs: [[calm, wild, 1]]}
      risks:
        calm: {model: reserve, payments: [0, 100], volatility: 0.1}
        wild: {model: reserve, payments: [0, 40], volatility: 0.4}
        five: {model: reserve, payments: [0.30, 0.25, 0.20, 0.15, 0.10], accident_year_volatility: 0.2, pricing: {lambda_per_year: 0.3}}
        index: {model: stock, spot: 100, drift: 0.13, volatility: 0.25}
      contracts:
        call: {underlying: index, payoff: call, strike: 100}
      portfolio: {calm: 1, wild: 1, five: 0}
      """;

  @ParameterizedTest
  @ValueSource(strings = {"pseudo", "sobol"})
  void intervalsCoverTheTrueValues(String sampler, @TempDir Path folder) {
    Path file = Jobs.write(folder, "job.yaml", JOB);
    List<Map<String, Boolean>> runs =
        IntStream.rangeClosed(1, SEEDS)
            .parallel()
            .mapToObj(
                seed ->
                    covered(
                        Jobs.value(
                            Jobs.load(
                                file, "simulation.seed=" + seed, "simulation.sampler=" + sampler))))
            .toList();
    Map<String, Long> counts = new TreeMap<>();
    runs.get(0)
        .keySet()
        .forEach(
            figure -> counts.put(figure, runs.stream().filter(run -> run.get(figure)).count()));
    double fewest = SEEDS * 0.95 - 4 * Math.sqrt(SEEDS * 0.95 * 0.05);
    // All 200 would happen by chance once in 30,000, and would mean overstated errors.
    assertThat(counts.values())
        .as(counts.toString())
        .allMatch(count -> count >= fewest && count < SEEDS);
  }

  private static Map<String, Boolean> covered(Results results) {
    double calm = 100 * Math.exp(-0.06);
    double wild = 40 * Math.exp(-0.06);
    double low = 0.1 * Math.sqrt(1.5);
    double high = 0.4 * Math.sqrt(1.5);
    return Map.of(
        "five payments", covers(results.transform("five").fairValue(), 0.98793300),
        "call",
            covers(
                results.transform("call").fairValue(),
                Math.exp(-0.04) * Formulas.call(100 * Math.exp(0.04), 100, 0.25)),
        "total",
            covers(
                results.transform("total").fairValue(),
                calm * Math.exp(0.5 * low) + wild * Math.exp(0.5 * high)),
        "natural allocation",
            covers(
                Jobs.allocation(results, "wild", "natural").fairValue(),
                wild * Math.exp(0.5 * high)),
        "co-TVaR",
            covers(
                Jobs.allocation(results, "calm", "co_tvar").tailValue(),
                Formulas.lognormalTailMean(calm, low, 0.995)),
        "VaR",
            covers(
                Jobs.measure(results, "total", "var", 0.995),
                Formulas.lognormalQuantile(calm, low, 0.995)
                    + Formulas.lognormalQuantile(wild, high, 0.995)),
        "TVaR",
            covers(
                Jobs.measure(results, "wild", "tvar", 0.995),
                Formulas.lognormalTailMean(wild, high, 0.995)),
        "sd",
            covers(
                results.measure("wild", "sd").orElseThrow(),
                wild * Math.sqrt(Math.expm1(high * high))));
  }

  private static boolean covers(Estimate estimate, double truth) {
    return Math.abs(estimate.value() - truth) <= 1.96 * estimate.standardError();
  }
}
