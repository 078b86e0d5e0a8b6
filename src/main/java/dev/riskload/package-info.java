/**
 * The Java API of riskload. Only this package is offered, and keeps working in later releases; the
 * packages below it are internal.
 */
@NullMarked
package dev.riskload;

import org.jspecify.annotations.NullMarked;
