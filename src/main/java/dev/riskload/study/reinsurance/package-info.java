/** Internal: gross, ceded and net. */
@NullMarked
package dev.riskload.study.reinsurance;

import org.jspecify.annotations.NullMarked;
