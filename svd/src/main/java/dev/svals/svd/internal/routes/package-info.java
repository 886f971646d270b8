/** A question about a matrix, the route that suits both, and the answer. */
@NullMarked
package dev.svals.svd.internal.routes;

import org.jspecify.annotations.NullMarked;
