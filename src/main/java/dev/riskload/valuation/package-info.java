/** Internal: a simulated basis, and the results that studies draw from it. */
@NullMarked
package dev.riskload.valuation;

import org.jspecify.annotations.NullMarked;
