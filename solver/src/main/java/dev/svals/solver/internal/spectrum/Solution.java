package dev.svals.solver.internal.spectrum;

import dev.svals.solver.internal.counting.Brackets;
import dev.svals.solver.internal.qd.Tally;
import org.jspecify.annotations.Nullable;

/**
 * The selected values in ascending order, how many larger ones were left out, their enclosures if
 * proven, and the work they took.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record Solution(double[] values, int above, @Nullable Brackets enclosures, Tally tally) {}
