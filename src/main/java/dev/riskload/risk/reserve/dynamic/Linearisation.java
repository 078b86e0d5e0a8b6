package dev.riskload.risk.reserve.dynamic;

import dev.riskload.model.Indexed;
import dev.riskload.numeric.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The model made Gaussian about a surface μ: each observed increment X gives ln μ + (X − μ)/μ,
 * which measures η with a variance of φV/μ². V is Ū U (μ/U + 0.003)^1.3 (d + 1)^ρ, for an origin
 * whose surface sums to U.
 */
final class Linearisation {
  /** The share of an origin's ultimate that keeps the variance of a tiny cell from vanishing. */
  private static final double FLOOR = 0.003;

  private static final double POWER = 1.3;

  /** Keeps the covariance of the future cells positive definite. */
  private static final double JITTER = 1e-8;

  /** Dispersions whose log weight is this far below the best one's count for nothing. */
  private static final double NEGLIGIBLE = 18;

  private final Increments data;
  private final double[] surface;
  private final double[] ultimates;
  private final int[] observed;

  private final Prior prior;
  private final Prior.Block amongObserved;

  /** V by cell, before the power of its lag. */
  private final double[] variances;

  /** What each observed cell says of η, less the prior's mean. */
  private final double[] surprises;

  private final double logJacobian;

  /** The posterior at one point of the grid. */
  final class Solution {
    final Scales scales;
    final double logWeight;
    private final Triangular factor;
    private final double[] white;

    private Solution(Scales scales) {
      this.scales = scales;
      double[][] covariance = amongObserved.at(scales.tauSquared());
      double[] byLag = dispersions(scales);
      for (int i = 0; i < observed.length; i++) {
        int cell = observed[i];
        covariance[i][i] +=
            byLag[data.lagOf(cell)] * variances[cell] / (surface[cell] * surface[cell]);
      }
      factor = new Triangular(covariance);
      white = factor.whiten(surprises);
      logWeight =
          StrictMath.log(scales.priorWeight())
              - factor.logDeterminant()
              - Triangular.dot(white, white) / 2
              - logJacobian;
    }

    /** Of η. */
    double[] means(int[] cells) {
      return prior.posteriorMeans(cells, observed, factor.backSolve(white), scales.tauSquared());
    }

    /** The lower triangle of that of η at some future cells, given two blocks of the prior's. */
    double[][] covariance(Prior.Block amongWanted, Prior.Block withObserved) {
      double[][] explained = withObserved.at(scales.tauSquared());
      double[][] covariance = amongWanted.at(scales.tauSquared());
      for (int i = 0; i < covariance.length; i++) {
        explained[i] = factor.whiten(explained[i]);
        for (int j = 0; j <= i; j++) {
          covariance[i][j] -= Triangular.dot(explained[i], explained[j]);
        }
        covariance[i][i] += JITTER;
      }
      return covariance;
    }
  }

  Linearisation(Increments data, double[] surface) {
    this.data = data;
    this.surface = surface;

    observed = data.observed();
    int lags = data.lags();
    ultimates =
        Indexed.array(data.origins(), w -> Arrays.stream(surface, w * lags, (w + 1) * lags).sum());
    var live = data.liveOrigins().mapToDouble(origin -> ultimates[origin]).summaryStatistics();
    prior =
        new Prior(
            data,
            Indexed.array(
                lags,
                lag ->
                    data.liveOrigins().mapToDouble(w -> surface[w * lags + lag]).sum()
                        / live.getSum()));
    amongObserved = prior.among(observed);
    variances =
        Indexed.array(
            surface.length,
            cell -> {
              double ultimate = ultimates[data.originOf(cell)];
              return live.getAverage()
                  * ultimate
                  * StrictMath.pow(surface[cell] / ultimate + FLOOR, POWER);
            });
    surprises =
        IntStream.of(observed)
            .mapToDouble(
                cell ->
                    StrictMath.log(surface[cell])
                        + data.amount(cell) / surface[cell]
                        - 1
                        - prior.mean(cell))
            .toArray();
    logJacobian = IntStream.of(observed).mapToDouble(cell -> StrictMath.log(surface[cell])).sum();
  }

  Solution solve(Scales scales) {
    return new Solution(scales);
  }

  /** For every dispersion that matters, found by working outwards from that of {@code start}. */
  List<Solution> solveAround(Scales start) {
    List<Solution> solutions = new ArrayList<>(List.of(solve(start)));
    double best = solutions.get(0).logWeight;
    for (int direction : new int[] {1, -1}) {
      double last = solutions.get(0).logWeight;
      boolean rising = true;
      for (int at = start.dispersion() + direction;
          at >= 0 && at < Scales.DISPERSIONS && (rising || last > best - NEGLIGIBLE);
          at += direction) {
        Solution next = solve(start.withDispersion(at));
        rising = next.logWeight > last;
        last = next.logWeight;
        best = Math.max(best, last);
        solutions.add(next);
      }
    }
    return solutions;
  }

  /** Works out the posterior of the future cells at any scales. */
  Function<Scales, Outlook.Part> future() {
    int[] cells = data.future();
    Prior.Block among = prior.among(cells);
    Prior.Block withObserved = prior.between(cells, observed);
    double[] shifts = IntStream.of(cells).mapToDouble(this::shift).toArray();
    return scales -> {
      Solution point = solve(scales);
      double[] byLag = dispersions(scales);
      double[] gammaScales = new double[cells.length];
      Arrays.setAll(
          gammaScales,
          i -> byLag[data.lagOf(cells[i])] * variances[cells[i]] / (surface[cells[i]] + shifts[i]));
      return new Outlook.Part(
          point.means(cells), point.covariance(among, withObserved), gammaScales, shifts);
    };
  }

  private double shift(int cell) {
    return FLOOR * ultimates[data.originOf(cell)];
  }

  private double[] dispersions(Scales scales) {
    double[] byLag = new double[data.lags()];
    double phi = scales.phi();
    for (int lag = 0; lag < byLag.length; lag++) {
      byLag[lag] = phi * Elementary.exp(scales.rho() * Elementary.log(lag + 1));
    }
    return byLag;
  }
}
