/**
 * Internal: random streams, the kernels that work on blocks of paths, and small numerical tools.
 */
@NullMarked
package dev.riskload.numeric;

import org.jspecify.annotations.NullMarked;
