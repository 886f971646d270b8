/**
 * The solver as the modules above see it: the planner, the record of the route that ran, and the
 * dqds for small orders, which they may call directly.
 */
@NullMarked
package dev.svals.solver.internal.plan;

import org.jspecify.annotations.NullMarked;
