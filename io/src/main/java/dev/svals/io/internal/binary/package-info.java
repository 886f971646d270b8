/** Arrays of binary numbers, as several formats store them, read a matrix at a time. */
@NullMarked
package dev.svals.io.internal.binary;

import org.jspecify.annotations.NullMarked;
