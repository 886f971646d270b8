/** The routes from a matrix that has been read to its values and vectors. */
@NullMarked
package dev.svals.cli.internal.routes;

import org.jspecify.annotations.NullMarked;
