/** Internal: results as Parquet tables. */
@NullMarked
package dev.riskload.store;

import org.jspecify.annotations.NullMarked;
