/** Internal: loading, valuing, publishing, back-filling and verifying a job. */
@NullMarked
package dev.riskload.run;

import org.jspecify.annotations.NullMarked;
