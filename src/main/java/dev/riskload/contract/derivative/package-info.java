/** Internal: payoffs on one risk. */
@NullMarked
package dev.riskload.contract.derivative;

import org.jspecify.annotations.NullMarked;
