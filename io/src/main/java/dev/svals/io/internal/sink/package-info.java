/** The path from a reader to a MatrixReceiver: hints, row and column filters, and assembly. */
@NullMarked
package dev.svals.io.internal.sink;

import org.jspecify.annotations.NullMarked;
