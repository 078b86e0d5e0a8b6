/** Internal: each unit's fair values and distribution. */
@NullMarked
package dev.riskload.valuation.fairvalue;

import org.jspecify.annotations.NullMarked;
