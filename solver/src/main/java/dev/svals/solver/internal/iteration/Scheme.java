package dev.svals.solver.internal.iteration;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.shifts.AutoPolicy;
import dev.svals.solver.internal.shifts.ShiftPolicy;
import dev.svals.solver.internal.sweeps.Dqds;
import dev.svals.solver.internal.sweeps.Mdlvs;
import dev.svals.solver.internal.sweeps.Sweep;
import org.jspecify.annotations.Nullable;

/**
 * How an iteration sweeps and shifts.
 *
 * @param lotkaVolterra whether the method is mdLVs, and not dqds
 * @param strategy a caller's choice of shifts, which runs on the calling thread; or null for auto
 */
public record Scheme(boolean lotkaVolterra, @Nullable ShiftPolicy strategy) {
  Sweep sweep(Tally counts, ThreadTeam team) {
    return lotkaVolterra ? new Mdlvs(counts, team) : new Dqds(counts, team);
  }

  ShiftPolicy policy(Tally counts) {
    return strategy == null ? new AutoPolicy(counts) : strategy;
  }
}
