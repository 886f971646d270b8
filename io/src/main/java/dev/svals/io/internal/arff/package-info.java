/** Weka's ARFF format. */
@NullMarked
package dev.svals.io.internal.arff;

import org.jspecify.annotations.NullMarked;
