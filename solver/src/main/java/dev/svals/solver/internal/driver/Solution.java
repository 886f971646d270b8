package dev.svals.solver.internal.driver;

import dev.svals.solver.internal.bisection.Brackets;
import dev.svals.solver.internal.plan.SolverPlan;
import dev.svals.solver.internal.qd.WorkCounters;
import org.jspecify.annotations.Nullable;

/**
 * The selected values in ascending order, how many larger ones were left out, their enclosures if
 * proven, the work they took, and the plan that ran.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record Solution(
    double[] values,
    int above,
    @Nullable Brackets enclosures,
    WorkCounters work,
    SolverPlan plan) {}
