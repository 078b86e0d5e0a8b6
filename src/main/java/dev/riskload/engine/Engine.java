package dev.riskload.engine;

import dev.riskload.numeric.Kernel;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Somewhere to do work. */
public interface Engine {
  /** The calling thread, with no Spark. */
  Engine HERE = work -> work.run(0, 1, Kernel.fastest());

  /** Does one numbered part of a chore. It may be asked to do the same part twice. */
  interface Chore<T> extends Serializable {
    T run(int part);
  }

  /** The tally of all the slices. */
  Tally run(Work work);

  /** What each part of a chore gives, in order. */
  default <T> List<T> map(String description, int parts, Chore<T> chore) {
    return IntStream.range(0, parts).mapToObj(chore::run).toList();
  }

  /** The same engine, with its progress shown under a title. */
  default Engine titled(String title) {
    return this;
  }
}
