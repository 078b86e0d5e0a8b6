/** Internal: the correlations that result. */
@NullMarked
package dev.riskload.study.dependence;

import org.jspecify.annotations.NullMarked;
