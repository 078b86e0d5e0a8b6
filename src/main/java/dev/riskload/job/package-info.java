/** Internal: the syntax of jobs: keys, settings and the tables that they name. */
@NullMarked
package dev.riskload.job;

import org.jspecify.annotations.NullMarked;
