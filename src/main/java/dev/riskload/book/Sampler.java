package dev.riskload.book;

/** Where the shocks that drive the paths come from. */
public enum Sampler {
  PSEUDO,
  SOBOL
}
