/** Internal: stocks and indices. */
@NullMarked
package dev.riskload.risk.stock;

import org.jspecify.annotations.NullMarked;
