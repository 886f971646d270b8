package dev.svals.dense.internal.driver;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.ColumnBlocks;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.complex.BidiagonalPhases;
import dev.svals.dense.internal.householder.OrthogonalFactor;
import dev.svals.dense.internal.matrix.ComplexBidiagonal;
import dev.svals.dense.internal.matrix.PhaseConvention;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.dense.internal.vectors.Reorthogonalization;
import dev.svals.solver.Options;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/** The driver of the complex SVD: it back-transforms the real vectors of the bidiagonal form. */
public final class ComplexDecomposer {
  private ComplexDecomposer() {}

  /** Returns the selected values of a matrix, and the vectors that are requested. */
  public static ComplexTriplets decompose(ZMatrixRMaj matrix, DenseRequest request) {
    ComplexBidiagonalizer reduction = new ComplexBidiagonalizer(matrix, request);
    if (reduction.given != null) {
      return decompose(reduction.given, matrix.numRows, matrix.numCols, request);
    }
    Execution execution = DenseRequest.execution(request.options());
    boolean twice = reduction.plan.reducesTwice();
    BidiagonalForm forValues = twice ? reduction.run(false, execution) : null;
    BidiagonalForm form = reduction.run(true, execution.part(twice ? 1 : 0, 1));
    return run(form, forValues == null ? form : forValues, matrix.numRows, matrix.numCols, request);
  }

  /** Decomposes a complex bidiagonal matrix of this shape. */
  public static ComplexTriplets decompose(
      ComplexBidiagonal matrix, int rows, int columns, DenseRequest request) {
    BidiagonalForm form = BidiagonalForm.of(matrix.moduli(), matrix.lower());
    BidiagonalPhases.store(matrix, form.factors);
    return run(form, form, rows, columns, request);
  }

  private static ComplexTriplets run(
      BidiagonalForm form, BidiagonalForm forValues, int rows, int columns, DenseRequest request) {
    Options options = request.options();
    boolean left = request.wantsLeft();
    int n = form.bidiagonal().order();
    boolean transposed = form.transposed;
    Triplets real =
        new Decomposer(
                form.withoutFactors(), n, form.bidiagonal().isWide() && n > 0 ? n + 1 : n, options)
            .run(forValues, left || transposed);
    ThreadTeam team = Decomposer.teamFor(rows, columns, options);
    double[] values = real.values();
    ZMatrixRMaj u = left ? allocate(rows, values.length) : null;
    ZMatrixRMaj v = allocate(columns, values.length);
    int columnBlocks =
        ColumnBlocks.count(values.length, left ? (team.size() + 1) / 2 : team.size());
    team.forEach(
        2 * columnBlocks,
        task -> {
          boolean ofForm = task % 2 == 0;
          ZMatrixRMaj target = ofForm == transposed ? v : u;
          if (target != null) {
            Span columnBlock = new Span(0, values.length).part(task / 2, columnBlocks, 1);
            double[][] x = columnBlock(target, columnBlock);
            DMatrixRMaj start = Objects.requireNonNull(ofForm ? real.u() : real.v());
            for (int i = 0; i < start.numRows; i++) {
              System.arraycopy(
                  start.data,
                  start.getIndex(i, columnBlock.from()),
                  x[2 * i],
                  0,
                  columnBlock.size());
            }
            form.factors.backTransform(ofForm, x, columnBlock.size(), team);
            store(x, target, columnBlock);
          }
        });
    for (int k = 1; k < v.getDataLength(); k += 2) {
      v.data[k] = -v.data[k];
    }
    DensePlan.Vectors plan = DensePlanner.planVectors(n, n);
    if (plan.reorthogonalizes() && values.length > 0) {
      reorthogonalize(v, team);
      if (u != null) {
        reorthogonalize(u, team);
      }
    }
    PhaseConvention.fix(
        u, v, real.spectrum().valuesAbove(), n, Decomposer.largestValues(real, plan, team));
    return new ComplexTriplets(
        new Triplets(rows, columns, values, null, null, real.spectrum(), real.form(), real.steps()),
        u,
        v);
  }

  /** Allocates this many vectors, unless no array is that long. */
  static ZMatrixRMaj allocate(int length, int count) {
    if (2L * length * count > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          count + " complex vectors of length " + length + " are more than a matrix can hold");
    }
    return new ZMatrixRMaj(length, count);
  }

  /** Returns split rows of zeros for some columns of a matrix. */
  static double[][] columnBlock(ZMatrixRMaj target, Span columns) {
    return Rows.allocate(2 * target.numRows + OrthogonalFactor.PADDING, columns.size());
  }

  /** Stores split rows in some columns of a matrix. */
  static void store(double[][] x, ZMatrixRMaj target, Span columns) {
    for (int i = 0; i < 2 * target.numRows; i++) {
      int at = target.getIndex(i / 2, columns.from()) + i % 2;
      for (int j = 0; j < columns.size(); j++) {
        target.data[at + 2 * j] = x[i][j];
      }
    }
  }

  /** Complex columns are orthonormal if those of their real form are. */
  private static void reorthogonalize(ZMatrixRMaj x, ThreadTeam team) {
    DMatrixRMaj real = RealForm.ofRows(x);
    Reorthogonalization.apply(real, team);
    for (int i = 0; i < x.numRows; i++) {
      System.arraycopy(real.data, real.getIndex(2 * i, 0), x.data, x.getIndex(i, 0), real.numCols);
    }
  }
}
