/**
 * Lines, cells and numbers, and the text formats with a fixed syntax: Matrix Market, LIBSVM, ARFF
 * and pasted literals.
 */
@NullMarked
package dev.svals.io.internal.text;

import org.jspecify.annotations.NullMarked;
