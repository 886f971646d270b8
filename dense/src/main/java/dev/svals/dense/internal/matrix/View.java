package dev.svals.dense.internal.matrix;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;

/** A read-only real matrix that copies nothing. */
public abstract class View {
  private static final int TRANSPOSED_ROWS = 6;

  private final int rows;
  private final int columns;

  /** Creates a view of this shape. */
  protected View(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the number of rows. */
  public final int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public final int columns() {
    return columns;
  }

  /** Returns the power of two that is taken out of the entries, and that a reduction puts back. */
  public Scale scale() {
    return Scale.NONE;
  }

  /** Returns an entry. */
  public abstract double get(int row, int column);

  /** Copies this many entries of a row, from a column on. */
  public void copy(int row, int column, int count, double[] target, int at) {
    for (int j = 0; j < count; j++) {
      target[at + j] = get(row, column + j);
    }
  }

  /** Copies a block of the matrix to the start of the first arrays of a target. */
  public void copyBlock(Span which, Span part, double[][] target) {
    for (int i = 0; i < which.size(); i++) {
      copy(which.from() + i, part.from(), part.size(), target[i], 0);
    }
  }

  /**
   * Sets target[j][at + i] to the entry (first + i, j), for this many rows i and every column j.
   */
  public void copyTransposed(int first, int count, double[][] target, int at) {
    transpose(new Span(first, first + count), new Span(0, columns), target, at);
  }

  /** Copies the transpose of some of the columns, the first of which goes to target[0]. */
  public void transpose(Span which, Span part, double[][] target, int at) {
    double[][] batch = new double[Math.min(which.size(), TRANSPOSED_ROWS)][part.size()];
    for (int done = 0; done < which.size(); done += batch.length) {
      int count = Math.min(batch.length, which.size() - done);
      copyBlock(new Span(which.from() + done, which.from() + done + count), part, batch);
      Rows.transpose(batch, 0, count, 0, part.size(), target, at + done);
    }
  }

  /** Returns the Frobenius norm of the entries. */
  public final Wide norm() {
    double[] row = new double[columns];
    Wide squares = Wide.ZERO;
    for (int i = 0; i < rows; i++) {
      copy(i, 0, columns, row, 0);
      squares = squares.plus(Norms.wide(row, 0, columns).squared());
    }
    return squares.high() == 0 ? squares : squares.root();
  }

  /** Returns the largest magnitude, or a number that is not finite if an entry is not. */
  public double largest() {
    double[] row = new double[columns];
    double largest = 0;
    for (int i = 0; i < rows; i++) {
      copy(i, 0, columns, row, 0);
      largest = Math.max(largest, Rows.largest(row, 0, columns));
    }
    return largest;
  }
}
