/** Internal: tags, and the tree of sub-totals that they make. */
@NullMarked
package dev.riskload.study.segments;

import org.jspecify.annotations.NullMarked;
