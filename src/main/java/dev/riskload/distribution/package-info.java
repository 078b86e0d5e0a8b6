/** Internal: exact and binned distributions, and estimates with their errors. */
@NullMarked
package dev.riskload.distribution;

import org.jspecify.annotations.NullMarked;
