/** Internal: compound risks, and the simulation of events. */
@NullMarked
package dev.riskload.risk.claims;

import org.jspecify.annotations.NullMarked;
