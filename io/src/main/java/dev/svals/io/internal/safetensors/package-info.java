/** The safetensors format, in which models keep their weights. */
@NullMarked
package dev.svals.io.internal.safetensors;

import org.jspecify.annotations.NullMarked;
