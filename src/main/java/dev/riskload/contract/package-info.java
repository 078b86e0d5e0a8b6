/** Internal: payoffs on a risk. */
@NullMarked
package dev.riskload.contract;

import org.jspecify.annotations.NullMarked;
