package dev.svals.dense.internal.reduction;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Two-stage bidiagonalization (Großer and Lang): a {@link BandReduction}, then a {@link
 * BulgeChase}.
 */
public final class TwoStageReduction {
  /** The fraction of the time that the first stage takes, for progress reports. */
  public static final double BAND_FRACTION = 0.9;

  private TwoStageReduction() {}

  /** Reduces a copy of a matrix with no more columns than rows, and puts its scale back. */
  public static Bidiagonal reduce(
      View tall, Scale takenOut, @Nullable OrthogonalFactors stored, Execution execution) {
    int n = tall.columns();
    WorkingCopy copy =
        new WorkingCopy(
            tall, BandReduction.padded(tall.rows()), BandReduction.padded(n), execution.team());
    copy.storeOrder(stored);
    BandReduction.reduce(copy.rows, n, stored, execution.part(0, BAND_FRACTION));
    BulgeChase chase = new BulgeChase(copy.rows, n);
    Arrays.fill(copy.rows, new double[0]); // its memory may go to the chase's reflectors
    chase.run(stored, execution.part(BAND_FRACTION, 1));
    return copy.scale.times(takenOut).restore(chase);
  }
}
