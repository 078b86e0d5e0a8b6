/** Internal: payments and capital by future year. */
@NullMarked
package dev.riskload.study.runoff;

import org.jspecify.annotations.NullMarked;
