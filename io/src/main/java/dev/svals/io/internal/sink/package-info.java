/** What a reader is told, and where it puts what it reads. */
@NullMarked
package dev.svals.io.internal.sink;

import org.jspecify.annotations.NullMarked;
