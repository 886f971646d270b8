/** Opens a file, and tells its format from its content. */
@NullMarked
package dev.svals.io.internal.detect;

import org.jspecify.annotations.NullMarked;
