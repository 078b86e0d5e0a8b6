/** Internal: how a result table is declared. */
@NullMarked
package dev.riskload.output;

import org.jspecify.annotations.NullMarked;
