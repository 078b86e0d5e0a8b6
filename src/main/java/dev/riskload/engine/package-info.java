/** Internal: blocks of paths folded into bins, on Spark. */
@NullMarked
package dev.riskload.engine;

import org.jspecify.annotations.NullMarked;
