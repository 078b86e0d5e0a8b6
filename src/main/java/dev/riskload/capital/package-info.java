/** Internal: the assets behind the total, and their allocation to its members. */
@NullMarked
package dev.riskload.capital;

import org.jspecify.annotations.NullMarked;
