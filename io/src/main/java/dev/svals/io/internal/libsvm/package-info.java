/** The LIBSVM format. */
@NullMarked
package dev.svals.io.internal.libsvm;

import org.jspecify.annotations.NullMarked;
