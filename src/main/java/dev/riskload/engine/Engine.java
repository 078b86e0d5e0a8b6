package dev.riskload.engine;

import dev.riskload.numeric.Kernel;
import java.io.IOException;
import java.io.Serializable;

/** Somewhere to do work. */
public interface Engine {
  /** The calling thread, with no Spark. */
  Engine HERE = work -> work.run(0, 1, Kernel.fastest());

  /** Does one numbered part of a chore. It may be asked to do the same part twice. */
  interface Chore extends Serializable {
    void run(int part) throws IOException;
  }

  /** The tally of all the slices. */
  Tally run(Work work);

  default void forEach(String description, int parts, Chore chore) throws IOException {
    for (int part = 0; part < parts; part++) {
      chore.run(part);
    }
  }

  /** The same engine, with its progress shown under a title. */
  default Engine titled(String title) {
    return this;
  }
}
