/** Sources of bytes: files, streams, compressed streams, and the members of archives. */
@NullMarked
package dev.svals.io.internal.bytes;

import org.jspecify.annotations.NullMarked;
