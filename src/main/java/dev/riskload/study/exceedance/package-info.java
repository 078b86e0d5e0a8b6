/** Internal: exceedance curves. */
@NullMarked
package dev.riskload.study.exceedance;

import org.jspecify.annotations.NullMarked;
