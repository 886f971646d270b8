/**
 * What MatrixFiles does with a whole file: detect its format, collect its matrices, or write one.
 */
@NullMarked
package dev.svals.io.internal.files;

import org.jspecify.annotations.NullMarked;
