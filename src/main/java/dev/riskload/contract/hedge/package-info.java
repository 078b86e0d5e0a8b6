/** Internal: the cost of writing a derivative and hedging it. */
@NullMarked
package dev.riskload.contract.hedge;

import org.jspecify.annotations.NullMarked;
