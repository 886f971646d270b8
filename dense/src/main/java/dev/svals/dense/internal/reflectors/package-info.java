/** Householder reflections, single and in blocks. */
@NullMarked
package dev.svals.dense.internal.reflectors;

import org.jspecify.annotations.NullMarked;
