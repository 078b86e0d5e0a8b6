/** Internal: the total's capital, and its allocation. */
@NullMarked
package dev.riskload.valuation.capital;

import org.jspecify.annotations.NullMarked;
