/** Internal: the analysis of change, and a job's history. */
@NullMarked
package dev.riskload.study.change;

import org.jspecify.annotations.NullMarked;
