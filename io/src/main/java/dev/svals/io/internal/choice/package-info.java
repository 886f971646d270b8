/** Which matrices of a file are read: the one that is meant, or all of them in turn. */
@NullMarked
package dev.svals.io.internal.choice;

import org.jspecify.annotations.NullMarked;
