package dev.riskload.engine;

import dev.riskload.numeric.Kernel;

/** Somewhere to do work. */
public interface Engine {
  /** The calling thread, with no Spark. */
  Engine HERE = work -> work.run(0, 1, Kernel.fastest());

  /** The tally of all the slices. */
  Tally run(Work work);

  /** The same engine, with its progress shown under a title. */
  default Engine titled(String title) {
    return this;
  }
}
