/** Internal: results and jobs as text for the terminal. */
@NullMarked
package dev.riskload.report;

import org.jspecify.annotations.NullMarked;
