/** Internal: Solvency II's reserve risk and risk margin. */
@NullMarked
package dev.riskload.study.solvency;

import org.jspecify.annotations.NullMarked;
