/** Internal: the makings of the HTML report and of the terminal's tables. */
@NullMarked
package dev.riskload.output.report;

import org.jspecify.annotations.NullMarked;
