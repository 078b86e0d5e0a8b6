/** Internal: risks, contracts and positions, simulated together a block at a time. */
@NullMarked
package dev.riskload.book;

import org.jspecify.annotations.NullMarked;
