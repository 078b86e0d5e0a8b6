/** Internal: what the others may ask of a contract. */
@NullMarked
package dev.riskload.contract;

import org.jspecify.annotations.NullMarked;
