/**
 * The top-level planner, its requests, memory estimate and results, and the routes that it chooses.
 */
@NullMarked
package dev.svals.svd.internal.routes;

import org.jspecify.annotations.NullMarked;
