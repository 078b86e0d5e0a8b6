/** Internal: the mathematics of the dynamic reserve model, on yearly increments. */
@NullMarked
package dev.riskload.risk.reserve.dynamic;

import org.jspecify.annotations.NullMarked;
