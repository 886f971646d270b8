package dev.svals.dense.internal.vectors;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.complex.ComplexBidiagonal;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.kernels.Strips;
import dev.svals.dense.internal.matrix.Phases;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.dense.internal.reduction.ComplexRoute;
import dev.svals.dense.internal.reduction.Reduced;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.reflectors.Orthogonal;
import dev.svals.solver.Options;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/** Carries the real vectors of a complex matrix's bidiagonal form back, a strip at a time. */
public final class ComplexDecomposer {
  private ComplexDecomposer() {}

  /** Returns the selected values of a matrix, their right vectors, and perhaps their left ones. */
  public static ComplexTriplets decompose(
      ZMatrixRMaj matrix, Route route, Options options, boolean left) {
    Checks.requirePresent(matrix, "matrix");
    Execution execution = Route.execution(options);
    boolean apart = ComplexRoute.takesRealForm(route, options);
    Bidiagonal forValues = apart ? ComplexRoute.reduce(matrix, route, options) : null;
    Reduced reduced =
        ComplexRoute.reduceKeeping(
            matrix,
            route,
            left || matrix.numRows < matrix.numCols,
            execution.part(apart ? 1 : 0, 1));
    return run(
        reduced,
        forValues == null ? reduced.bidiagonal() : forValues,
        matrix.numRows,
        matrix.numCols,
        options,
        left);
  }

  /** The same for a bidiagonal matrix of this shape. */
  public static ComplexTriplets decompose(
      ComplexBidiagonal matrix, int rows, int columns, Options options, boolean left) {
    Reduced reduced = ComplexRoute.keep(matrix);
    return run(reduced, reduced.bidiagonal(), rows, columns, options, left);
  }

  private static ComplexTriplets run(
      Reduced reduced, Bidiagonal forValues, int rows, int columns, Options options, boolean left) {
    Bidiagonal form = reduced.bidiagonal();
    int n = form.order();
    boolean transposed = reduced.isTransposed();
    Triplets real =
        new Decomposer(Reduced.of(form, false), n, form.isWide() && n > 0 ? n + 1 : n, options)
            .run(forValues, left || transposed);
    ThreadTeam team = Decomposer.teamFor(rows, columns, options);
    double[] values = real.values();
    ZMatrixRMaj u = left ? allocate(rows, values.length) : null;
    ZMatrixRMaj v = allocate(columns, values.length);
    int strips = Strips.count(values.length, left ? (team.size() + 1) / 2 : team.size());
    team.forEach(
        2 * strips,
        task -> {
          boolean ofForm = task % 2 == 0;
          ZMatrixRMaj target = ofForm == transposed ? v : u;
          if (target != null) {
            Span strip = new Span(0, values.length).part(task / 2, strips, 1);
            double[][] x = strip(target, strip);
            DMatrixRMaj start = Objects.requireNonNull(ofForm ? real.u() : real.v());
            for (int i = 0; i < start.numRows; i++) {
              System.arraycopy(
                  start.data, start.getIndex(i, strip.from()), x[2 * i], 0, strip.size());
            }
            carryBack(
                ofForm ? reduced.transforms().left() : reduced.transforms().right(),
                x,
                target,
                strip,
                team);
          }
        });
    for (int k = 1; k < v.getDataLength(); k += 2) {
      v.data[k] = -v.data[k];
    }
    if (n <= Reorthogonalization.HIGHEST_ORDER && values.length > 0) {
      reorthogonalize(v, team);
      if (u != null) {
        reorthogonalize(u, team);
      }
    }
    Phases.fix(
        u,
        v,
        real.spectrum().valuesAbove(),
        n,
        Decomposer.largestValues(forValues, real.spectrum(), team));
    return new ComplexTriplets(
        new Triplets(rows, columns, values, null, null, real.spectrum(), forValues), u, v);
  }

  /** Returns room for so many vectors, unless no array is that long. */
  static ZMatrixRMaj allocate(int length, int count) {
    if (2L * length * count > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          count + " complex vectors of length " + length + " are more than a matrix can hold");
    }
    return new ZMatrixRMaj(length, count);
  }

  /** Returns split rows of zeros for some columns of a matrix. */
  static double[][] strip(ZMatrixRMaj target, Span columns) {
    return Rows.allocate(2 * target.numRows + Orthogonal.PADDING, columns.size());
  }

  /** Multiplies a strip by the product of some factors, and stores it in its columns. */
  static void carryBack(
      List<Orthogonal> factors, double[][] x, ZMatrixRMaj target, Span columns, ThreadTeam team) {
    for (int k = factors.size() - 1; k >= 0; k--) {
      team.checkpoint();
      factors.get(k).apply(x, columns.size());
    }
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
