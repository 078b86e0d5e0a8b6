/** Internal: the reconciliation of what was read with what was used. */
@NullMarked
package dev.riskload.study.inputs;

import org.jspecify.annotations.NullMarked;
