/** Internal: from a parsed job to its assumptions, and from those to a priced book. */
@NullMarked
package dev.riskload.basis;

import org.jspecify.annotations.NullMarked;
