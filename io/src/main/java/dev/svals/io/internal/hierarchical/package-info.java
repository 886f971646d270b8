/** Files of nested, named arrays: HDF5, and MATLAB level 5 and 7.3 (which is HDF5). */
@NullMarked
package dev.svals.io.internal.hierarchical;

import org.jspecify.annotations.NullMarked;
