/** Householder reflectors, single and in compact WY form: generated, applied and stored. */
@NullMarked
package dev.svals.dense.internal.householder;

import org.jspecify.annotations.NullMarked;
