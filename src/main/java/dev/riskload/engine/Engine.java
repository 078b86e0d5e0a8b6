package dev.riskload.engine;

/** Somewhere to run a plan. */
public interface Engine {
  /** The tally of all the plan's slices. */
  Tally run(Plan plan);
}
