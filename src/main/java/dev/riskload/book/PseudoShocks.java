package dev.riskload.book;

import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomStream;
import java.util.Arrays;

/** Each driver's shocks from the pseudo-random stream of its name. */
final class PseudoShocks implements Shocks {
  private final Kernel kernel;
  private final RandomStream[] streams;

  PseudoShocks(CorrelatedGroup group, long seed, Kernel kernel) {
    this.kernel = kernel;
    streams = new RandomStream[group.drivers().size()];
    Arrays.setAll(
        streams, driver -> new RandomStream(seed, group.shocksOf(group.drivers().get(driver))));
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
