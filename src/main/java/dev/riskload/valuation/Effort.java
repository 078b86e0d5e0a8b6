package dev.riskload.valuation;

/** How many paths a valuation used, and why it stopped there. */
public record Effort(long paths, Stop stop) {
  /** What ended the simulation. */
  public enum Stop {
    /** The job gave the number. */
    PATHS,
    TARGET_ERROR,
    PATH_LIMIT
  }
}
