/** Internal: one run from start to end, and its results. */
@NullMarked
package dev.riskload.valuation;

import org.jspecify.annotations.NullMarked;
