/** Internal: files and tables as people save them. */
@NullMarked
package dev.riskload.input;

import org.jspecify.annotations.NullMarked;
