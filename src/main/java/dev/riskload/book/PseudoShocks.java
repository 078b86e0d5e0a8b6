package dev.riskload.book;

import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomStream;

/** Each driver's shocks from the pseudo-random stream of its name. */
final class PseudoShocks implements Shocks {
  private final Kernel kernel;
  private final RandomStream[] streams;

  PseudoShocks(CorrelatedGroup group, long seed, Kernel kernel) {
    this.kernel = kernel;
    streams =
        group.drivers().stream()
            .map(driver -> new RandomStream(seed, driver.name()))
            .toArray(RandomStream[]::new);
  }

  @Override
  public void seek(int replicate, long block) {
    for (RandomStream stream : streams) {
      stream.seek(replicate, block);
    }
  }

  @Override
  public void next(int driver, int step, double[] out) {
    kernel.normals(streams[driver], out);
  }
}
