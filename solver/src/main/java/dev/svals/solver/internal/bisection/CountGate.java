package dev.svals.solver.internal.bisection;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.VectorGate;

/** Switches from {@link PlainCounts} to {@link VectorCounts} once that is compiled and faster. */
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
    for (CountMode mode : CountMode.values()) {
      CountBatch batch = new CountBatch(SAMPLE_SHIFTS, mode, vector);
      for (int j = 0; j < SAMPLE_SHIFTS; j++) {
        batch.add(Wide.ONE);
      }
      batch.q = 9;
      batch.e = 1;
      // Each mode takes a similar time, so that one kernel which is not yet compiled shows.
      for (int i = 0; i < (mode == CountMode.DOUBLE_DOUBLE ? 1 : 2) * SAMPLE_ROWS; i++) {
        batch.advance();
      }
    }
  }
}
