/** The Matrix Market format. */
@NullMarked
package dev.svals.io.internal.market;

import org.jspecify.annotations.NullMarked;
