/** Internal: from data to the parameters of a model. */
@NullMarked
package dev.riskload.fit;

import org.jspecify.annotations.NullMarked;
