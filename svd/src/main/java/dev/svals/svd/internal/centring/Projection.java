package dev.svals.svd.internal.centring;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;

/**
 * Projects centred dense rows on the principal axes, and reconstructs rows from scores. A result
 * may have overflowed.
 */
public final class Projection {
  /** Threads take rows with about this many entries at a time. */
  private static final int ENTRIES_PER_TASK = 1 << 16;

  private final Centring centring;
  private final double[][] axes;
  private final int columns;
  private final int threads;

  /** Takes the axes as columns, and the centring of the rows. */
  public Projection(Centring centring, DMatrixRMaj axes, int threads) {
    this.centring = centring;
    this.threads = threads;
    columns = axes.numRows;
    this.axes = new double[axes.numCols][columns];
    Views.of(axes).copyTransposed(0, columns, this.axes, 0);
  }

  /** Returns the scores of dense rows. */
  public DMatrixRMaj scores(View rows) {
    View centred = centring.apply(rows);
    return map(
        rows,
        centred,
        axes.length,
        (row, out) -> {
          Dots.of(row, axes, 0, axes.length, 0, columns, out);
          Arrays.setAll(out, c -> restored(out[c]));
        });
  }

  /** Returns the rows that have these scores. */
  public DMatrixRMaj rows(View scores) {
    return map(
        scores,
        scores,
        columns,
        (row, out) -> {
          Arrays.fill(out, 0);
          Rows.subtractAll(out, row, axes, 0, new Span(0, columns));
          Arrays.setAll(out, j -> centring.undo(j, -out[j]));
        });
  }

  private double restored(double score) {
    return Wide.scale(score, centring.scale().exponent()) + 0.0;
  }

  /** Maps each row of a matrix that follows from a given one to a row of this length. */
  private DMatrixRMaj map(
      View given, View matrix, int length, BiConsumer<double[], double[]> step) {
    if (!Double.isFinite(given.largest())) {
      Structure.requireFinite(given, 0);
    }
    DMatrixRMaj result = new DMatrixRMaj(matrix.rows(), length);
    int parts =
        (int) Math.min(matrix.rows(), 1 + (long) matrix.rows() * columns / ENTRIES_PER_TASK);
    new ThreadTeam(threads)
        .forEach(
            parts,
            p -> {
              double[] row = new double[matrix.columns()];
              double[] out = new double[length];
              Span rows = new Span(0, matrix.rows()).part(p, parts, 1);
              for (int i = rows.from(); i < rows.to(); i++) {
                matrix.copy(i, 0, row.length, row, 0);
                step.accept(row, out);
                System.arraycopy(out, 0, result.data, i * length, length);
              }
            });
    return result;
  }
}
