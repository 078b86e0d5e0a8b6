package dev.riskload.model;

import dev.riskload.numeric.Kernel;
import java.util.Arrays;

/** Adds up a static risk's shocks to the normal score W(h)/√h, and draws at the last step. */
public final class ScorePaths implements RiskPaths {
  /** Fills the risk's columns for one block. */
  public interface Draw {
    void from(double[] scores, int replicate, long block);
  }

  private final Stage stage;
  private final Draw draw;
  private final double[] scores = new double[Kernel.BLOCK];
  private int replicate;
  private long block;

  ScorePaths(Stage stage, Draw draw) {
    this.stage = stage;
    this.draw = draw;
  }

  @Override
  public void restart(int replicate, long block) {
    this.replicate = replicate;
    this.block = block;
    Arrays.fill(scores, 0);
  }

  @Override
  public void advance(int step, double[] shocks) {
    stage.kernel().step(scores, 0, stage.share(step), shocks);
    if (step == stage.steps() - 1) {
      draw.from(scores, replicate, block);
    }
  }
}
