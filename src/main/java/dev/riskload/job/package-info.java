/** Internal: from a job file to validated records. */
@NullMarked
package dev.riskload.job;

import org.jspecify.annotations.NullMarked;
