package dev.riskload.model;

/** One risk on one block of paths, moved forward a step at a time. It is reused for each block. */
public interface RiskPaths {
  /** For a risk whose columns are filled by another's simulator. */
  RiskPaths NONE =
      new RiskPaths() {
        @Override
        public void restart(int replicate, long block) {}

        @Override
        public void advance(int step, double[] shocks) {}
      };

  /** Returns to the valuation date, for a new block. */
  void restart(int replicate, long block);

  /** Moves to the end of {@code step}, given a standard normal shock for each path. */
  void advance(int step, double[] shocks);
}
