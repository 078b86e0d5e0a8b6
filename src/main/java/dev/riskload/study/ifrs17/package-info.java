/** Internal: the IFRS 17 risk adjustment. */
@NullMarked
package dev.riskload.study.ifrs17;

import org.jspecify.annotations.NullMarked;
