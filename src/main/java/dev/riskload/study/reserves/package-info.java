/** Internal: reserves by origin, and expected payments by period. */
@NullMarked
package dev.riskload.study.reserves;

import org.jspecify.annotations.NullMarked;
