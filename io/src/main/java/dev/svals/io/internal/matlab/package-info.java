/** MATLAB's formats. */
@NullMarked
package dev.svals.io.internal.matlab;

import org.jspecify.annotations.NullMarked;
