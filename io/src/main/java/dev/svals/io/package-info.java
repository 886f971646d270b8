/** Matrices from files: {@link dev.svals.io.MatrixFiles}. */
@NullMarked
package dev.svals.io;

import org.jspecify.annotations.NullMarked;
