/** Internal: the risks and their dependence. */
@NullMarked
package dev.riskload.model;

import org.jspecify.annotations.NullMarked;
