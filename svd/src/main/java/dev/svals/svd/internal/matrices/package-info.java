/** The matrices and rows that callers have, in the forms that the routes take. */
@NullMarked
package dev.svals.svd.internal.matrices;

import org.jspecify.annotations.NullMarked;
