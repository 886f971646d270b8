/** The sinks behind the public calls: EJML matrices and a caller's rows. */
@NullMarked
package dev.svals.io.internal.collect;

import org.jspecify.annotations.NullMarked;
