package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.input.Words;
import dev.riskload.job.Job;

/** Warns where too few paths stand behind a figure for its standard error to be trusted. */
final class Diagnostics {
  private static final int FEWEST_TAIL_PATHS = 100;

  /** A sound simulation is this far out about once in 50,000 runs. */
  private static final double SUSPECT_ERRORS = 5;

  private Diagnostics() {}

  /** A simulation that misses a known mean has missed the tail. */
  static void checkMean(String unit, Estimate simulated, double exact, Results results) {
    if (Math.abs(simulated.value() - exact)
        > SUSPECT_ERRORS * simulated.standardError() + 1e-9 * (1 + Math.abs(exact))) {
      results
          .warnings()
          .add(
              "%s: the simulated mean, %s, is far from the exact one, %s. Its tail is too heavy for this many paths, and its errors are understated."
                  .formatted(unit, Words.number(simulated.value()), Words.number(exact)));
    }
  }

  static void checkPayments(String contract, Outcomes payments, long paths, Results results) {
    long paying = Math.round(paths * (1 - payments.cdf(0)));
    if (paying < FEWEST_TAIL_PATHS) {
      results
          .warnings()
          .add(
              contract
                  + ": it pays on only "
                  + paying
                  + " paths, so its value and its error are rough. Use more paths.");
    }
  }

  static void checkTail(Job job, Results results) {
    double level = job.assetRule().level();
    long beyond = Math.round(job.paths() * (1 - level));
    if (beyond < FEWEST_TAIL_PATHS) {
      results
          .warnings()
          .add(
              "only %d paths lie beyond the level %s, so VaR, TVaR, capital and their errors are rough. Use at least %d paths."
                  .formatted(
                      beyond, Words.number(level), Math.round(FEWEST_TAIL_PATHS / (1 - level))));
    }
  }
}
