/** Excel workbooks, whose sheets are read as tables. */
@NullMarked
package dev.svals.io.internal.excel;

import org.jspecify.annotations.NullMarked;
