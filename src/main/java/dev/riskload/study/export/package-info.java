/** Internal: the export of paths. */
@NullMarked
package dev.riskload.study.export;

import org.jspecify.annotations.NullMarked;
