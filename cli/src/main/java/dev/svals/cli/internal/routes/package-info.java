/** The choice of a route for what is being read: held whole, streamed or kept sparse. */
@NullMarked
package dev.svals.cli.internal.routes;

import org.jspecify.annotations.NullMarked;
