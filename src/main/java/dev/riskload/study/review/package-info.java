/** Internal: what each unit adds to the total. */
@NullMarked
package dev.riskload.study.review;

import org.jspecify.annotations.NullMarked;
