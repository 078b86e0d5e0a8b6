/** Internal: forecasts of held-out diagonals, scored against what was paid. */
@NullMarked
package dev.riskload.study.backtest;

import org.jspecify.annotations.NullMarked;
