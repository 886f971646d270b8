package dev.svals.solver.internal.counting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.VectorGate;

/** The gate of {@link VectorCounts}. */
final class CountGate extends VectorGate {
  static final VectorGate INSTANCE = new CountGate();

  /** The rows × shifts after which compiling the vector kernels pays. */
  private static final long WARM_UP_WORK = 150_000_000;

  private static final int SAMPLE_SHIFTS = 64;
  private static final int SAMPLE_ROWS = 16;

  private CountGate() {
    super(WARM_UP_WORK);
  }

  @Override
  protected void rehearse(boolean vector) {
    for (Precision precision : Precision.values()) {
      CountBatch batch = new CountBatch(SAMPLE_SHIFTS, precision, vector);
      for (int j = 0; j < SAMPLE_SHIFTS; j++) {
        batch.add(Wide.ONE);
      }
      batch.q = 9;
      batch.e = 1;
      // Each precision has its share of the time, so that the slowest kernel cannot hide.
      for (int i = 0; i < (precision == Precision.DOUBLED ? 1 : 2) * SAMPLE_ROWS; i++) {
        batch.advance();
      }
    }
  }
}
