/** Internal: distortions, prices of risk and discounting. */
@NullMarked
package dev.riskload.pricing;

import org.jspecify.annotations.NullMarked;
