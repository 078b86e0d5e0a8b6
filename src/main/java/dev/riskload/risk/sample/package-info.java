/** Internal: samples and joint scenarios. */
@NullMarked
package dev.riskload.risk.sample;

import org.jspecify.annotations.NullMarked;
