package dev.riskload.numeric;

/** A stream's words one at a time, drawn from the kernel a block at a time. */
public final class RandomBits {
  private final RandomStream stream;
  private final Kernel kernel;
  private final long[] words = new long[Kernel.BLOCK];
  private int next = Kernel.BLOCK;

  public RandomBits(RandomStream stream, Kernel kernel) {
    this.stream = stream;
    this.kernel = kernel;
  }

  public void seek(int replicate, long block) {
    stream.seek(replicate, block);
    next = Kernel.BLOCK;
  }

  public long next() {
    if (next == Kernel.BLOCK) {
      kernel.bits(stream, words);
      next = 0;
    }
    return words[next++];
  }

  /** Strictly between 0 and 1. */
  public double uniform() {
    return ((next() >>> 11) | 1) * 0x1p-53;
  }
}
