/** Internal: named distributions. */
@NullMarked
package dev.riskload.risk.parametric;

import org.jspecify.annotations.NullMarked;
