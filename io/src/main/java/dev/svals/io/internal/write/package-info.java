/** Matrices to files, and files that are written whole or not at all. */
@NullMarked
package dev.svals.io.internal.write;

import org.jspecify.annotations.NullMarked;
