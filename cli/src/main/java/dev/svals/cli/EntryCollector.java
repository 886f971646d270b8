package dev.svals.cli;

import dev.svals.bounds.Bidiagonal;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Takes entries in any order, summing repeated ones. It holds three diagonals until an entry shows
 * that the matrix is not bidiagonal, so a sparse bidiagonal one is never made dense.
 */
final class EntryCollector implements Matrix {
  private final int rows;
  private final int columns;
  private final int parts;
  private final Target target;

  /** For each i: the entries (i + 1, i), (i, i) and (i, i + 1). */
  private double[] band;

  private double @Nullable [] dense;
  private boolean upper = true;
  private boolean lower = true;

  EntryCollector(int rows, int columns, boolean complex, Target target) {
    this.rows = rows;
    this.columns = columns;
    this.parts = complex ? 2 : 1;
    this.target = target;
    Memory.requireForBidiagonal(order());
    band = new double[length(3L * order() * parts)];
  }

  /** Adds to the entry in a row and a column, counted from 0. */
  void add(int row, int column, double real, double imaginary) {
    if (real == 0 && imaginary == 0) {
      return;
    }
    upper &= column == row || column == row + 1;
    lower &= column == row || column == row - 1;
    double[] entries = isRounded() ? dense() : band;
    int at =
        parts
            * (isRounded() ? row * columns + column : 3 * Math.min(row, column) + column - row + 1);
    for (int part = 0; part < parts; part++) {
      double value = part == 0 ? real : imaginary;
      entries[at + part] += value;
      if (!Double.isFinite(entries[at + part])) {
        throw new Failure(
            "row "
                + (row + 1)
                + ", column "
                + (column + 1)
                + ": "
                + (Double.isFinite(value)
                    ? "the sum of the repeated entries overflows"
                    : value + " is not a finite number"));
      }
    }
  }

  Matrix finish() {
    if (!target.listsBidiagonal()) {
      return this;
    }
    RowSink listing = target.rows();
    double[] entries = dense();
    for (int i = 0; i < rows; i++) {
      listing.add(Arrays.copyOfRange(entries, 2 * i, 2 * i + 2), 2, i + 1L);
    }
    return listing.finish();
  }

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
    return !upper && !lower;
  }

  @Override
  public Bidiagonal bidiagonal() {
    if (!isRounded()) {
      int links = Math.min(order(), (upper ? columns : rows) - 1);
      double[] diagonal = moduli(1, order());
      double[] beside = moduli(upper ? 2 : 0, links);
      return links == order()
          ? Bidiagonal.ofWide(diagonal, beside)
          : Bidiagonal.of(diagonal, beside);
    }
    VectorModule.prepareForDense((long) parts * rows, (long) parts * columns);
    if (parts == 1) {
      return target
          .reduction()
          .bidiagonalize(DMatrixRMaj.wrap(rows, columns, dense()), target.options());
    }
    ZMatrixRMaj matrix = new ZMatrixRMaj(0, 0);
    matrix.data = dense();
    matrix.reshape(rows, columns);
    return target.reduction().bidiagonalize(matrix, target.options());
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

  private double[] dense() {
    if (dense == null) {
      Memory.requireForDense(rows, columns, parts == 2);
      dense = new double[length((long) rows * columns * parts)];
      for (int k = 0; k < 3 * order(); k++) {
        int row = k / 3 + (k % 3 == 0 ? 1 : 0);
        int column = k / 3 + (k % 3 == 2 ? 1 : 0);
        if (row < rows && column < columns) {
          System.arraycopy(band, parts * k, dense, parts * (row * columns + column), parts);
        }
      }
      band = new double[0];
    }
    return dense;
  }

  private int length(long numbers) {
    if (numbers > Limits.ENTRIES) {
      throw new Failure(
          "a "
              + rows
              + " x "
              + columns
              + " matrix is too large: the limit is "
              + Limits.ENTRIES
              + " stored numbers");
    }
    return (int) numbers;
  }
}
