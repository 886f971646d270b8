package dev.svals.cli.internal.intake;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.BidiagonalShape;
import dev.svals.cli.internal.routes.BidiagonalMatrix;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.EntrySink;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Takes complex entries in any order, summing repeated ones. It holds three diagonals until an
 * entry shows that the matrix is not bidiagonal, so a sparse bidiagonal one is never made dense.
 */
final class ComplexEntries implements EntrySink {
  private final int rows;
  private final int columns;
  private final int order;
  private final Intake intake;
  private final BidiagonalShape shape = new BidiagonalShape();

  /**
   * The entries (i + 1, i), those (i, i), and those (i, i + 1), each with its two parts in turn.
   */
  private final double[][] band;

  private @Nullable DenseEntries dense;

  ComplexEntries(int rows, int columns, Intake intake) {
    this.rows = rows;
    this.columns = columns;
    this.order = Math.min(rows, columns);
    this.intake = intake;
    Footprint.requireForBidiagonal(rows, columns, intake.demand);
    band = new double[3][Limits.stored(2.0 * order, rows, columns)];
  }

  @Override
  public void add(int row, int column, double real, double imaginary) {
    if (real == 0 && imaginary == 0) {
      return;
    }
    if (!shape.admit(row, column)) {
      dense().add(row, column, real, imaginary);
      return;
    }
    double[] diagonal = band[column - row + 1];
    int at = 2 * Math.min(row, column);
    diagonal[at] = EntrySink.sum(diagonal[at], real, row, column);
    diagonal[at + 1] = EntrySink.sum(diagonal[at + 1], imaginary, row, column);
  }

  @Override
  public void finish() {
    intake.deliver(
        new BidiagonalMatrix(rows, columns, this::reduce, false, !shape.holds(), intake.demand));
  }

  private Bidiagonal reduce() {
    if (shape.holds()) {
      int links = Math.min(order, (shape.isUpper() ? columns : rows) - 1);
      return RealForm.ofModuli(band[1], Arrays.copyOf(band[shape.isUpper() ? 2 : 0], 2 * links));
    }
    ZMatrixRMaj matrix = new ZMatrixRMaj(0, 0);
    matrix.data = dense().data();
    matrix.reshape(rows, columns);
    return intake.demand.route().reduce(matrix, intake.demand.options());
  }

  private DenseEntries dense() {
    if (dense == null) {
      try {
        Footprint.requireForDense(rows, columns, true, intake.demand);
      } catch (Failure large) {
        throw new Failure(
            large.getMessage() + "; a complex matrix is made dense, also for --largest");
      }
      dense = new DenseEntries(rows, columns, true);
      for (int k = 0; k < 3 * order; k++) {
        int row = k / 3 + (k % 3 == 0 ? 1 : 0);
        int column = k / 3 + (k % 3 == 2 ? 1 : 0);
        if (row < rows && column < columns) {
          dense.add(row, column, band[k % 3][k / 3 * 2], band[k % 3][k / 3 * 2 + 1]);
        }
      }
    }
    return dense;
  }
}
