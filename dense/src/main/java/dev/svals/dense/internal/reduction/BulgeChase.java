package dev.svals.dense.internal.reduction;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.View;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reduces an upper band matrix to bidiagonal form by Householder bulge chasing (Lang). LAPACK's
 * DGBBRD uses rotations.
 *
 * <p>Each sweep clears one row with a reflector from the right, and chases the bulge down the band
 * by removing only its first column and row; later sweeps remove the rest. Zero padding keeps every
 * reflector full length. {@link ChaseScheduler} runs the sweeps.
 */
public final class BulgeChase extends View {
  private final int width;
  private final double[] band;
  private @Nullable ChaseReflectors lefts;
  private @Nullable ChaseReflectors rights;

  /** Starts from zeros, with space for this many superdiagonals. */
  public BulgeChase(int order, int superdiagonals) {
    super(order, order);
    width = Rows.roundUp(superdiagonals, 2);
    long length = (order + 2L * width) * (ChaseKernels.stride(1) * (long) width + 1);
    if (length > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          "a band of order " + order + " with " + superdiagonals + " diagonals is too large");
    }
    band = new double[(int) length];
  }

  /** Takes the band that a {@link BandReduction} has left in the first rows of a matrix. */
  public BulgeChase(double[][] a, int order) {
    this(order, Rows.PANEL);
    for (int i = 0; i < order; i++) {
      System.arraycopy(a[i], i, band, index(i, i), Math.min(width + 1, order - i));
    }
  }

  /** Sets row i of a scaled matrix, from the diagonal on. Entries past its end are ignored. */
  public void setRow(int i, double[] entries) {
    System.arraycopy(entries, 0, band, index(i, i), Math.min(entries.length, rows() - i));
  }

  @Override
  public double get(int row, int column) {
    return band[index(row, column)];
  }

  /** Makes the matrix bidiagonal. */
  public void run(@Nullable OrthogonalFactors stored, Execution execution) {
    if (stored != null) {
      lefts = new ChaseReflectors(rows());
      rights = new ChaseReflectors(rows());
      stored.left().add(lefts);
      stored.right().add(rights);
    }
    ChaseScheduler.run(rows(), width, this::sweep, execution);
  }

  private IntConsumer sweep(int sweep) {
    ChaseSweep bulge = new ChaseSweep(band, width);
    return step -> step(bulge, sweep, step);
  }

  private void step(ChaseSweep bulge, int sweep, int step) {
    int corner = sweep + 1 + step * width;
    if (step == 0) {
      bulge.start(index(sweep, corner));
    }
    if (corner < rows()) {
      bulge.passDiagonal(index(corner, corner));
      if (lefts != null && rights != null) {
        bulge.store(lefts, rights, sweep, step);
      }
    }
    if (corner + width < rows()) {
      bulge.passOffDiagonal(index(corner, corner + width));
    }
  }

  private int index(int row, int column) {
    return row * ChaseKernels.stride(width) + column + width;
  }
}
