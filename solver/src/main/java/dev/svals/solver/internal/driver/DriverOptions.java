package dev.svals.solver.internal.driver;

import dev.svals.solver.internal.iteration.ShiftPolicy;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.TracedPass;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The public options of one call, in internal types.
 *
 * @param mdlvs whether the method is mdLVs, and not dqds
 * @param strategy the caller's choice of shifts, or null for the automatic one
 * @param listener receives each pass, if there is a trace
 * @param solving receives the fraction of its stage that is done, as do the two after it
 */
public record DriverOptions(
    Quantity quantity,
    boolean mdlvs,
    @Nullable ShiftPolicy strategy,
    Subset subset,
    boolean refinement,
    boolean certification,
    int threads,
    @Nullable Consumer<TracedPass> listener,
    DoubleConsumer solving,
    DoubleConsumer refining,
    DoubleConsumer certifying) {}
