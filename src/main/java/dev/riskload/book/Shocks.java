package dev.riskload.book;

/** The independent standard normal shocks of a correlated group, a block of paths at a time. */
interface Shocks {
  /** Returns to the first step of a block. */
  void seek(int replicate, long block);

  /** Fills {@code out} for one driver, whose steps must come in order. */
  void next(int driver, int step, double[] out);
}
