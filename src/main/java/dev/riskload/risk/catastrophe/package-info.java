/** Internal: event tables, year tables and exceedance curves. */
@NullMarked
package dev.riskload.risk.catastrophe;

import org.jspecify.annotations.NullMarked;
