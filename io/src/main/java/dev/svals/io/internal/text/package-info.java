/** Lines, cells and numbers, for every format that is text. */
@NullMarked
package dev.svals.io.internal.text;

import org.jspecify.annotations.NullMarked;
