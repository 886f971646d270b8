/** Excel workbooks: their sheets, turned into the lines of a table. */
@NullMarked
package dev.svals.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
