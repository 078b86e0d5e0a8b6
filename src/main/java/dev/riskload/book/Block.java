package dev.riskload.book;

import dev.riskload.model.Variable;

/** Up to {@link Kernel#BLOCK} paths or rows, with a column for each variable. */
public interface Block {
  /** Always the same array, whose contents each new block overwrites. */
  double[] column(Variable variable);
}
