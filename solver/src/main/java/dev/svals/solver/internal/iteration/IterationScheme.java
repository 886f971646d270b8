package dev.svals.solver.internal.iteration;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.Dqds;
import dev.svals.solver.internal.qd.Mdlvs;
import dev.svals.solver.internal.qd.Sweep;
import dev.svals.solver.internal.qd.WorkCounters;
import org.jspecify.annotations.Nullable;

/**
 * The sweep and the shift policy of an iteration.
 *
 * @param mdlvs whether the method is mdLVs, and not dqds
 * @param strategy a caller's choice of shifts, which runs on the calling thread; or null for auto
 */
public record IterationScheme(boolean mdlvs, @Nullable ShiftPolicy strategy) {
  Sweep sweep(ThreadTeam team) {
    return mdlvs ? new Mdlvs(team) : new Dqds(team);
  }

  ShiftPolicy policy(WorkCounters counts) {
    return strategy == null ? new AutoShiftPolicy(counts) : strategy;
  }
}
