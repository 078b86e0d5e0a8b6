package dev.riskload.book;

/** Fills the columns of some risks, a block of paths at a time. */
interface Paths {
  void simulate(int replicate, long block);
}
