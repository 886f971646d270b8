/** Arrays of binary numbers, and the formats that hold little else: NumPy and safetensors. */
@NullMarked
package dev.svals.io.internal.arrays;

import org.jspecify.annotations.NullMarked;
