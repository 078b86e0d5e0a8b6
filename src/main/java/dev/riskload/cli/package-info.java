/** Internal: from flags to one call, and printing. */
@NullMarked
package dev.riskload.cli;

import org.jspecify.annotations.NullMarked;
