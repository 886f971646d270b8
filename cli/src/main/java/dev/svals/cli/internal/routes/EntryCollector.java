package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.BidiagonalShape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.DenseEntries;
import dev.svals.io.internal.sink.EntrySink;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Takes entries in any order, summing repeated ones. It holds three diagonals until an entry shows
 * that the matrix is not bidiagonal, so a sparse bidiagonal one is never made dense.
 */
final class EntryCollector implements EntrySink, LoadedMatrix {
  private final int rows;
  private final int columns;
  private final int parts;
  private final Intake intake;

  /** For each i: the entries (i + 1, i), (i, i) and (i, i + 1). */
  private double[] band;

  private @Nullable DenseEntries dense;
  private final BidiagonalShape shape = new BidiagonalShape();

  EntryCollector(int rows, int columns, boolean complex, Intake intake) {
    this.rows = rows;
    this.columns = columns;
    this.parts = complex ? 2 : 1;
    this.intake = intake;
    Footprint.requireForBidiagonal(order());
    band = new double[Limits.stored(3.0 * order() * parts, rows, columns)];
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
    int at = parts * (3 * Math.min(row, column) + column - row + 1);
    for (int part = 0; part < parts; part++) {
      band[at + part] = EntrySink.sum(band[at + part], part == 0 ? real : imaginary, row, column);
    }
  }

  @Override
  public void finish() {}

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public long columns() {
    return columns;
  }

  @Override
  public boolean isRounded() {
    return !shape.holds();
  }

  @Override
  public Bidiagonal bidiagonal() {
    if (!isRounded()) {
      int links = Math.min(order(), (shape.isUpper() ? columns : rows) - 1);
      double[] diagonal = moduli(1, order());
      double[] beside = moduli(shape.isUpper() ? 2 : 0, links);
      return links == order()
          ? Bidiagonal.ofWide(diagonal, beside)
          : Bidiagonal.of(diagonal, beside);
    }
    if (parts == 1) {
      return intake.reduction.bidiagonalize(
          DMatrixRMaj.wrap(rows, columns, dense().data()), intake.options);
    }
    ZMatrixRMaj matrix = new ZMatrixRMaj(0, 0);
    matrix.data = dense().data();
    matrix.reshape(rows, columns);
    return intake.reduction.bidiagonalize(matrix, intake.options);
  }

  private int order() {
    return Math.min(rows, columns);
  }

  private double[] moduli(int diagonal, int count) {
    double[] moduli = new double[count];
    for (int i = 0; i < count; i++) {
      int at = parts * (3 * i + diagonal);
      moduli[i] = parts == 1 ? band[at] : Math.hypot(band[at], band[at + 1]);
      if (Double.isInfinite(moduli[i])) {
        throw new Failure(
            "a singular value overflows, as does the modulus of an entry in row " + (i + 1));
      }
    }
    return moduli;
  }

  private DenseEntries dense() {
    if (dense == null) {
      Footprint.requireForDense(rows, columns, parts == 2);
      dense = new DenseEntries(rows, columns, parts == 2);
      for (int k = 0; k < 3 * order(); k++) {
        int row = k / 3 + (k % 3 == 0 ? 1 : 0);
        int column = k / 3 + (k % 3 == 2 ? 1 : 0);
        if (row < rows && column < columns) {
          dense.add(row, column, band[parts * k], band[parts * k + parts - 1]);
        }
      }
      band = new double[0];
    }
    return dense;
  }
}
