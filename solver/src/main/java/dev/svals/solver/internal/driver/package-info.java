/** The driver of one call: it prepares the input, and carries out the planner's route. */
@NullMarked
package dev.svals.solver.internal.driver;

import org.jspecify.annotations.NullMarked;
