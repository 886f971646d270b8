/**
 * HDF5, plain or within a MATLAB 7.3 file. jHDF reads its structure, and this package its numbers.
 */
@NullMarked
package dev.svals.io.internal.hdf5;

import org.jspecify.annotations.NullMarked;
