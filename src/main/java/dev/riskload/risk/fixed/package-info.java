/** Internal: amounts that are certain, such as bonds and cash. */
@NullMarked
package dev.riskload.risk.fixed;

import org.jspecify.annotations.NullMarked;
