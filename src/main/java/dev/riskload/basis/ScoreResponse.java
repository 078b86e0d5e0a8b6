package dev.riskload.basis;

import dev.riskload.distribution.ExactOutcomes;
import dev.riskload.distribution.NormalScores;
import dev.riskload.model.Copula;
import dev.riskload.model.Indexed;
import dev.riskload.numeric.Gaussian;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * How the normal score of an outcome follows the score that ranks it, as a series in the Hermite
 * polynomials hₖ. By Mehler's formula, two outcomes whose ranking scores are correlated ρ then have
 * the correlation Σ aₖ bₖ ρᵏ. Under a Student-t copula there is a series for each common factor.
 */
final class ScoreResponse {
  private static final int TERMS = 256;
  private static final int CELLS = 1024;
  private static final double REACH = 6;

  /** The scores of the common factor are this far apart, to so many steps on each side. */
  private static final double FACTOR_STEP = 0.5;

  private static final int FACTOR_STEPS = 8;

  private static final double[] EDGES =
      Indexed.array(CELLS + 1, edge -> REACH * (2.0 * edge / CELLS - 1));
  private static final double[] MASSES =
      Indexed.array(CELLS, cell -> Gaussian.cdf(EDGES[cell + 1]) - Gaussian.cdf(EDGES[cell]));

  private final double[] weights;

  /** By common factor: the outcome's mean score in each cell, and the series of those steps. */
  private final double[][] means;

  private final double[][] series;

  /**
   * {@code values} are the outcomes in equally likely slices of the ranking score, from the lowest.
   */
  ScoreResponse(double[] values, @Nullable Copula copula) {
    double[] scores = NormalScores.of(values, ExactOutcomes.equalMasses(values.length));
    double deviation =
        Math.sqrt(DoubleStream.of(scores).map(score -> score * score).sum() / scores.length);
    Arrays.setAll(scores, slice -> deviation < 1e-9 ? 0 : scores[slice] / deviation);
    double[] nodes =
        copula == null
            ? new double[] {0}
            : Indexed.array(2 * FACTOR_STEPS + 1, node -> FACTOR_STEP * (node - FACTOR_STEPS));
    weights = MathArrays.normalizeArray(DoubleStream.of(nodes).map(Gaussian::density).toArray(), 1);
    means =
        DoubleStream.of(nodes)
            .mapToObj(
                node ->
                    cellMeans(
                        scores,
                        copula == null
                            ? edge -> edge
                            : edge -> copula.transform(edge, copula.factor(node))))
            .toArray(double[][]::new);
    series = Stream.of(means).map(ScoreResponse::series).toArray(double[][]::new);
  }

  /** The correlation of the two outcomes' normal scores, by that of the scores that rank them. */
  DoubleUnaryOperator correlationWith(ScoreResponse other) {
    double[] products =
        Indexed.array(TERMS, k -> overFactors(node -> series[node][k] * other.series[node][k]));
    var sum = new PolynomialFunction(products);
    // Steps leave a slow tail of terms, which counts only near ±1, where the whole is known.
    double together =
        overFactors(
                node ->
                    Indexed.sum(
                        CELLS, cell -> MASSES[cell] * means[node][cell] * other.means[node][cell]))
            - sum.value(1);
    double opposed =
        overFactors(
                node ->
                    Indexed.sum(
                        CELLS,
                        cell ->
                            MASSES[cell] * means[node][cell] * other.means[node][CELLS - 1 - cell]))
            - sum.value(-1);
    return rho -> sum.value(rho) + (rho > 0 ? together : opposed) * StrictMath.pow(rho, 4 * TERMS);
  }

  private double overFactors(IntToDoubleFunction term) {
    return Indexed.sum(weights.length, node -> weights[node] * term.applyAsDouble(node));
  }

  private static double[] cellMeans(double[] scores, DoubleUnaryOperator bent) {
    double[] slices =
        DoubleStream.of(EDGES)
            .map(edge -> scores.length * Gaussian.cdf(bent.applyAsDouble(edge)))
            .toArray();
    return Indexed.array(CELLS, cell -> mean(scores, slices[cell], slices[cell + 1]));
  }

  private static double mean(double[] scores, double from, double to) {
    int first = Math.min(scores.length - 1, (int) from);
    if (to <= first + 1) {
      return scores[first];
    }
    double sum = 0;
    for (int slice = first; slice < to; slice++) {
      sum += scores[slice] * (Math.min(to, slice + 1) - Math.max(from, slice));
    }
    return sum / (to - from);
  }

  /** A step of 1 at t has the coefficients φ(t) hₖ₋₁(t) / √k. */
  private static double[] series(double[] means) {
    double[] series = new double[TERMS];
    double[] roots = Indexed.array(TERMS, Math::sqrt);
    series[0] = MathArrays.linearCombination(MASSES, means);
    for (int edge = 1; edge < CELLS; edge++) {
      double before = 0;
      double term = (means[edge] - means[edge - 1]) * Gaussian.density(EDGES[edge]);
      for (int k = 1; k < TERMS; k++) {
        series[k] += term / roots[k];
        double next = (EDGES[edge] * term - roots[k - 1] * before) / roots[k];
        before = term;
        term = next;
      }
    }
    return series;
  }
}
