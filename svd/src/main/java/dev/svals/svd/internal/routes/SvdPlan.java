package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.DensePlan;
import org.jspecify.annotations.Nullable;

/**
 * The route that the {@link SvdPlanner} has chosen for a matrix.
 *
 * @param dense the plan of the dense route, if that is the one
 * @param budget the work after which Lanczos is abandoned for the direct route; infinite if there
 *     is none, and 0 on the other routes
 */
record SvdPlan(Problem.Way way, MatrixProfile matrix, @Nullable DensePlan dense, double budget) {}
