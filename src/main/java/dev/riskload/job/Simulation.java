package dev.riskload.job;

import dev.riskload.book.Sampler;
import dev.riskload.input.Words;
import java.util.List;
import java.util.Optional;

/**
 * How a job is simulated.
 *
 * @param paths how many; or, with a target, the most that may be used
 */
public record Simulation(long paths, long seed, Sampler sampler, Optional<Target> target) {
  /**
   * A standard error that the fair value of each of some units is to reach.
   *
   * @param relative whether {@code error} is a share of the fair value, or an amount
   */
  public record Target(double error, boolean relative, List<String> units) {
    /** Above 1 while the target is missed. */
    public double shortfall(double fairValue, double itsError) {
      return itsError == 0 ? 0 : itsError / (relative ? error * Math.abs(fairValue) : error);
    }

    @Override
    public String toString() {
      return relative ? Words.number(100 * error) + "%" : Words.number(error);
    }
  }

  /** The same random numbers, for so many paths and with no target. */
  public Simulation fixedAt(long count) {
    return new Simulation(count, seed, sampler, Optional.empty());
  }
}
