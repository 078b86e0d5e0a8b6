/** Internal: what the others may ask of a risk, and what its model is given. */
@NullMarked
package dev.riskload.model;

import org.jspecify.annotations.NullMarked;
