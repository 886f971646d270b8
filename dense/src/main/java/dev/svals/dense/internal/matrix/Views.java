package dev.svals.dense.internal.matrix;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Rows;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;

/** Checked {@link View}s of arrays and EJML matrices. */
public final class Views {
  /** A larger matrix is taken to come from memory, and not from a cache. */
  private static final int CACHED_ENTRIES = 1 << 21;

  private Views() {}

  /** Returns a view of an EJML matrix. */
  public static View of(DMatrixRMaj matrix) {
    return of(entriesOf(matrix), matrix.numRows, matrix.numCols);
  }

  /** Returns the array of an EJML matrix, having checked that it is long enough. */
  public static double[] entriesOf(DMatrixRMaj matrix) {
    requireData(Checks.requirePresent(matrix, "matrix"), matrix.data.length, 1);
    return matrix.data;
  }

  /** Returns a view of an array as a matrix, row after row. */
  public static View of(double[] data, int rows, int columns) {
    return new View(rows, columns) {
      @Override
      public double get(int row, int column) {
        return data[row * columns + column];
      }

      @Override
      public void copy(int row, int column, int count, double[] target, int at) {
        System.arraycopy(data, row * columns + column, target, at, count);
      }

      @Override
      public void copyBlock(Span which, Span part, double[][] target) {
        for (int i = 0; i < which.size(); i++) {
          int from = (which.from() + i) * columns + part.from();
          if (i % Rows.PREFETCHED == 0
              && i + Rows.PREFETCHED <= which.size()
              && data.length > CACHED_ENTRIES) {
            Rows.prefetch(data, from, columns, part.size(), target[i]);
          }
          System.arraycopy(data, from, target[i], 0, part.size());
        }
      }

      @Override
      public void copyTransposed(int first, int count, double[][] target, int at) {
        Rows.transpose(data, first * columns, count, columns, target, at);
      }

      @Override
      public double largest() {
        return Rows.largest(data, 0, rows * columns);
      }
    };
  }

  /** Returns a view of rows, which must be of one length. */
  public static View of(double[][] rows) {
    Checks.requirePresent(rows, "rows");
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] == null) {
        throw new IllegalArgumentException("rows[" + i + "] is null");
      }
      if (rows[i].length != rows[0].length) {
        throw new IllegalArgumentException(
            "rows["
                + i
                + "] has length "
                + rows[i].length
                + " but rows[0] has length "
                + rows[0].length);
      }
    }
    return leading(rows, rows.length, rows.length == 0 ? 0 : rows[0].length);
  }

  /** Returns a view of this many leading entries of this many leading rows. */
  public static View leading(double[][] rows, int height, int width) {
    return new View(height, width) {
      @Override
      public double get(int row, int column) {
        return rows[row][column];
      }

      @Override
      public void copy(int row, int column, int count, double[] target, int at) {
        System.arraycopy(rows[row], column, target, at, count);
      }

      @Override
      public void copyTransposed(int first, int count, double[][] target, int at) {
        Rows.transpose(rows, first, count, 0, columns(), target, at);
      }
    };
  }

  /** Returns a view of the transpose. */
  public static View transposed(View matrix) {
    return new View(matrix.columns(), matrix.rows()) {
      @Override
      public double get(int row, int column) {
        return matrix.get(column, row);
      }

      @Override
      public void copyBlock(Span which, Span part, double[][] target) {
        matrix.transpose(part, which, target, 0);
      }

      @Override
      public void transpose(Span which, Span part, double[][] target, int at) {
        for (int j = 0; j < part.size(); j++) {
          matrix.copy(part.from() + j, which.from(), which.size(), target[j], at);
        }
      }
    };
  }

  /** Returns the largest magnitude of a part, having checked the array and that all are finite. */
  public static double largestPart(ZMatrixRMaj matrix) {
    requireData(Checks.requirePresent(matrix, "matrix"), matrix.data.length, 2);
    double largest = Rows.largest(matrix.data, 0, matrix.getDataLength());
    for (int k = 0; !Double.isFinite(largest); k++) {
      if (!Double.isFinite(matrix.data[k])) {
        throw Structure.notFinite(k / 2 / matrix.numCols, k / 2 % matrix.numCols, matrix.data[k]);
      }
    }
    return largest;
  }

  /**
   * Returns a view of each entry x + iy, of a matrix that has been checked, as the block [x −y; y
   * x].
   */
  public static View realForm(ZMatrixRMaj matrix) {
    return new View(2 * matrix.numRows, 2 * matrix.numCols) {
      @Override
      public double get(int row, int column) {
        int at = (row / 2 * matrix.numCols + column / 2) * 2;
        return row % 2 == column % 2
            ? matrix.data[at]
            : row % 2 == 1 ? matrix.data[at + 1] : -matrix.data[at + 1];
      }
    };
  }

  /** Returns a view of a real matrix that is zero where a complex one is. */
  public static View sizes(ZMatrixRMaj matrix) {
    return new View(matrix.numRows, matrix.numCols) {
      @Override
      public double get(int row, int column) {
        return Math.abs(matrix.getReal(row, column)) + Math.abs(matrix.getImag(row, column));
      }
    };
  }

  /** Returns a view of this many arrays as columns, each of this many entries from an index on. */
  public static View ofColumns(double[][] arrays, int columns, int from, int rows) {
    return new View(rows, columns) {
      @Override
      public double get(int row, int column) {
        return arrays[column][from + row];
      }

      @Override
      public void transpose(Span which, Span part, double[][] target, int at) {
        for (int j = 0; j < part.size(); j++) {
          System.arraycopy(
              arrays[part.from() + j], from + which.from(), target[j], at, which.size());
        }
      }
    };
  }

  private static void requireData(Matrix matrix, int length, int perEntry) {
    if ((long) matrix.getNumRows() * matrix.getNumCols() * perEntry > length) {
      throw new IllegalArgumentException(
          "matrix.data is too short for " + matrix.getNumRows() + " x " + matrix.getNumCols());
    }
  }
}
