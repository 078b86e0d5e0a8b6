/** Internal: publishing and reading Parquet. */
@NullMarked
package dev.riskload.output.store;

import org.jspecify.annotations.NullMarked;
