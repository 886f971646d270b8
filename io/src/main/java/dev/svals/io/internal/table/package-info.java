/** Tables, from text or from a sheet: their layout, their rows, and doubts about them. */
@NullMarked
package dev.svals.io.internal.table;

import org.jspecify.annotations.NullMarked;
