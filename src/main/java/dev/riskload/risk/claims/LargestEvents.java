package dev.riskload.risk.claims;

import dev.riskload.numeric.Elementary;
import dev.riskload.numeric.RandomBits;
import dev.riskload.numeric.SobolStream;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Stratifies a year by its largest events. Of n events, the largest is exceeded with the
 * probability 1 − V^(1/n) for a uniform V, the next likewise among the n − 1 below it, and so on
 * (Rényi, 1953). The first few V are Sobol's, so remote losses come in their due numbers.
 */
final class LargestEvents {
  private final SobolStream[] strata;
  private final RandomBits later;
  private final double share;

  LargestEvents(List<SobolStream> strata, RandomBits later, double share) {
    this.strata = strata.toArray(SobolStream[]::new);
    this.later = later;
    this.share = share;
  }

  void seek(int replicate, long block) {
    later.seek(replicate, block);
    for (SobolStream stream : strata) {
      stream.seek(replicate, block);
    }
  }

  /**
   * Hands over each large event's probability of being exceeded, and returns how many there were.
   */
  int draw(int path, int events, DoubleConsumer large) {
    double hazard = 0;
    for (int rank = 0; rank < events; rank++) {
      hazard -=
          Elementary.log(rank < strata.length ? strata[rank].uniform(path) : later.uniform())
              / (events - rank);
      double survival = Elementary.oneLessExp(Math.min(hazard, 700));
      if (survival > share) {
        return rank;
      }
      large.accept(survival);
    }
    return events;
  }
}
