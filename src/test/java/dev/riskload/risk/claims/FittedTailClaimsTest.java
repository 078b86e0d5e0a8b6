package dev.riskload.risk.claims;

import static dev.riskload.testing.Checks.assertSimulated;

import dev.riskload.testing.Jobs;
import dev.riskload.testing.Stored;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Poisson number of claims from a listing, with a generalized Pareto tail above 10. */
class FittedTailClaimsTest {
  private static final int YEARS = 20;
  private static final double[] BODY =
      IntStream.rangeClosed(1, 160).mapToDouble(i -> i / 16.0).toArray();

  /** No listed claim is as large as 50, so only the fitted tail reaches the layer. */
  private static final double[] EXCESSES =
      IntStream.range(0, 40)
          .mapToDouble(i -> 5 * (Math.pow((i + 0.5) / 40, -0.2) - 1) / 0.2)
          .toArray();

  /** The annual limit is never reached, but without it the layer's mean would not be simulated. */
  private static final String JOB =
      """
      simulation: {paths: 262144}
      pricing: {lambda: 0.3}
      risks:
        line: {model: compound, claims: {file: claims.csv, column: x, years: 20, tail: {threshold: 10}}}
      contracts:
        layer: {underlying: line, payoff: layer, basis: occurrence, attachment: 50, limit: 30, annual_limit: 3000}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pseudo", "sobol"})
  void theSimulationHasTheMomentsOfTheFittedLaw(String sampler) {
    Jobs.write(
        folder,
        "claims.csv",
        DoubleStream.concat(Arrays.stream(BODY), Arrays.stream(EXCESSES).map(x -> 10 + x))
            .mapToObj(String::valueOf)
            .collect(Collectors.joining("\n", "x\n", "\n")));
    Stored tables = Stored.run(folder, JOB, "simulation.sampler=" + sampler);

    // The likelihood equations, in θ = shape / scale.
    UnivariateFunction shapeAt = theta -> mean(x -> Math.log1p(theta * x));
    double root =
        new BisectionSolver(1e-12)
            .solve(
                100,
                theta -> (1 + shapeAt.value(theta)) * mean(x -> 1 / (1 + theta * x)) - 1,
                0.005,
                1);
    double shape = shapeAt.value(root);
    double scale = shape / root;
    double tailRate = (double) EXCESSES.length / YEARS;

    // A compound Poisson variance is the rate times the mean square of a claim.
    double tailSquare =
        100 + 20 * scale / (1 - shape) + 2 * scale * scale / (1 - shape) / (1 - 2 * shape);
    String deviation =
        "select value, std_error from risk_measures where measure = 'sd' and unit = '%s'";
    assertSimulated(
        tables.estimate(deviation.formatted("line")),
        Math.sqrt(StatUtils.sumSq(BODY) / YEARS + tailRate * tailSquare));

    // The survival function of an excess, integrated from x to infinity once and twice.
    UnivariateFunction once = x -> scale / (1 - shape) * Math.pow(1 + root * x, 1 - 1 / shape);
    UnivariateFunction twice = x -> once.value(x) * (scale + shape * x) / (1 - 2 * shape);
    assertSimulated(
        tables.estimate("select expected, expected_std_error from fair_value where unit = 'layer'"),
        tailRate * (once.value(40) - once.value(70)));
    assertSimulated(
        tables.estimate(deviation.formatted("layer")),
        Math.sqrt(tailRate * 2 * (twice.value(40) - twice.value(70) - 30 * once.value(70))));
  }

  private static double mean(UnivariateFunction ofExcess) {
    return Arrays.stream(EXCESSES).map(ofExcess::value).average().orElseThrow();
  }
}
