/** Internal: stress scenarios. */
@NullMarked
package dev.riskload.study.stress;

import org.jspecify.annotations.NullMarked;
