package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.ComplexBidiagonal;
import dev.svals.dense.internal.reduction.ChaseReflectors;
import dev.svals.dense.internal.reduction.ChaseScheduler;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a complex band to bidiagonal form by Householder bulge chasing (Lang), in the order of
 * {@link ChaseScheduler}. LAPACK's ZGBBRD uses rotations.
 */
public final class ComplexBulgeChase {
  private static final int WIDTH = ComplexChaseKernels.WIDTH;
  private static final int IMAGINARY = ComplexChaseKernels.IMAGINARY;

  private final int order;
  private final double[] band;
  private @Nullable ChaseReflectors lefts;
  private @Nullable ChaseReflectors rights;

  /** Takes the band that a {@link ComplexBandReduction} has left in the first rows of a matrix. */
  public ComplexBulgeChase(double[][] a, int order) {
    this.order = order;
    band = new double[(order + 2 * WIDTH) * 2 * IMAGINARY];
    for (int i = 0; i < order; i++) {
      int count = Math.min(WIDTH + 1, order - i);
      System.arraycopy(a[2 * i], i, band, index(i, i), count);
      System.arraycopy(a[2 * i + 1], i, band, index(i, i) + IMAGINARY, count);
    }
  }

  /** Returns the bidiagonal form. */
  public ComplexBidiagonal run(@Nullable OrthogonalFactors stored, Execution execution) {
    if (stored != null) {
      lefts = new ChaseReflectors(2 * order);
      rights = new ChaseReflectors(2 * order);
      stored.left().add(lefts);
      stored.right().add(rights);
    }
    ChaseScheduler.run(order, WIDTH, this::sweep, execution);
    return new ComplexBidiagonal(diagonal(0), diagonal(1), false);
  }

  private IntConsumer sweep(int sweep) {
    ComplexChaseSweep bulge = new ComplexChaseSweep(band);
    return step -> step(bulge, sweep, step);
  }

  private void step(ComplexChaseSweep bulge, int sweep, int step) {
    int corner = sweep + 1 + step * WIDTH;
    if (step == 0) {
      bulge.start(index(sweep, corner));
    }
    if (corner < order) {
      bulge.passDiagonal(index(corner, corner));
      if (lefts != null && rights != null) {
        bulge.store(lefts, rights, sweep, step);
      }
    }
    if (corner + WIDTH < order) {
      bulge.passOffDiagonal(index(corner, corner + WIDTH));
    }
  }

  private double[] diagonal(int offset) {
    double[] parts = new double[2 * (order - offset)];
    Arrays.setAll(parts, k -> band[index(k / 2, k / 2 + offset) + k % 2 * IMAGINARY]);
    return parts;
  }

  private static int index(int row, int column) {
    return row * ComplexChaseKernels.STRIDE + column + WIDTH;
  }
}
