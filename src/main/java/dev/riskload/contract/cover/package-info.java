/** Internal: reinsurance, and premiums that depend on losses. */
@NullMarked
package dev.riskload.contract.cover;

import org.jspecify.annotations.NullMarked;
