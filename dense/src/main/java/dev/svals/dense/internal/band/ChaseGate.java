package dev.svals.dense.internal.band;

import static dev.svals.dense.internal.band.PanelKernels.WIDTH;

import dev.svals.core.internal.runtime.VectorGate;

/** The gate of the {@link VectorKernels}. */
final class ChaseGate extends VectorGate {
  static final VectorGate INSTANCE = new ChaseGate();

  /** The rows × sweeps after which compiling them pays. */
  private static final long WARM_UP_WORK = 5_000_000;

  private static final int SAMPLE_BLOCKS = 16;

  private ChaseGate() {
    super(WARM_UP_WORK);
  }

  @Override
  protected boolean suitsMachine() {
    return hasWideVectors();
  }

  @Override
  protected void rehearse(boolean vector) {
    BlockKernels kernels = new BlockKernels(new double[WIDTH * PanelKernels.STRIDE], WIDTH, vector);
    double[] x = new double[WIDTH];
    for (int block = 0; block < SAMPLE_BLOCKS; block++) {
      kernels.vectorTimes(0, x, 1, x);
      kernels.addTwo(0, x, x, x, x);
    }
  }
}
