/** Tables, as text or as Excel sheets: finding the layout, and reading the rows. */
@NullMarked
package dev.svals.io.internal.table;

import org.jspecify.annotations.NullMarked;
