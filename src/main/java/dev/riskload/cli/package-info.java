/** Internal: commands, exit status and progress. */
@NullMarked
package dev.riskload.cli;

import org.jspecify.annotations.NullMarked;
