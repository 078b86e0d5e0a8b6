/** Internal: reserves, from patterns or triangles. */
@NullMarked
package dev.riskload.risk.reserve;

import org.jspecify.annotations.NullMarked;
