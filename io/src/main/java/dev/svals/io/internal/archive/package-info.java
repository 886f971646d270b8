/** Compressed streams and archives, and the limit on what they unpack to. */
@NullMarked
package dev.svals.io.internal.archive;

import org.jspecify.annotations.NullMarked;
