package dev.svals.sparse.internal.matrices;

import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.BMatrixRMaj;
import org.ejml.data.CMatrix;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.FMatrix;
import org.ejml.data.FMatrixSparse;
import org.ejml.data.FMatrixSparseCSC;
import org.ejml.data.FMatrixSparseTriplet;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrix;
import org.ejml.data.ZMatrixRMaj;

/** Any EJML matrix as a dense, a sparse or a complex one of doubles. It copies only if it must. */
public final class EjmlMatrices {
  private EjmlMatrices() {}

  /** Returns whether a matrix is for {@link #complex}. */
  public static boolean isComplex(Matrix matrix) {
    return matrix instanceof ZMatrix || matrix instanceof CMatrix;
  }

  /** Returns whether a matrix is for {@link #sparse}. */
  public static boolean isSparse(Matrix matrix) {
    return matrix instanceof DMatrixSparse || matrix instanceof FMatrixSparse;
  }

  /** Returns a view of a real matrix. */
  public static View dense(Matrix matrix) {
    if (matrix instanceof DMatrixRMaj rowMajor) {
      return Views.of(rowMajor);
    }
    Entry entry = entriesOf(matrix);
    return new View(matrix.getNumRows(), matrix.getNumCols()) {
      @Override
      public double get(int row, int column) {
        return entry.at(row, column);
      }
    };
  }

  /** Returns the columns of a sparse matrix, checked and sorted, with repeated entries summed. */
  public static CompressedMatrix sparse(Matrix matrix) {
    DMatrixSparseCSC columns;
    if (matrix instanceof DMatrixSparseCSC given) {
      columns = given;
    } else if (matrix instanceof DMatrixSparseTriplet list) {
      columns = fromList(list, list.nz_rowcol.data, list.nz_length, k -> list.nz_value.data[k]);
    } else if (matrix instanceof FMatrixSparseTriplet list) {
      columns = fromList(list, list.nz_rowcol.data, list.nz_length, k -> list.nz_value.data[k]);
    } else if (matrix instanceof FMatrixSparseCSC single) {
      columns = new DMatrixSparseCSC(single.numRows, single.numCols, single.nz_values.length);
      columns.col_idx = single.col_idx;
      columns.nz_rows = single.nz_rows;
      Arrays.setAll(columns.nz_values, k -> single.nz_values[k]);
    } else {
      throw unknown(matrix);
    }
    return CompressedMatrix.columnsOf(columns).sorted(columns.numRows);
  }

  /** Returns a view of the matrix with these sorted columns and this many rows. */
  public static View viewOf(CompressedMatrix columns, int rows) {
    return new View(rows, columns.count()) {
      @Override
      public double get(int row, int column) {
        int at =
            Arrays.binarySearch(
                columns.indices(), columns.starts()[column], columns.starts()[column + 1], row);
        return at < 0 ? 0 : columns.values()[at];
      }
    };
  }

  /** Returns a complex matrix. */
  public static ZMatrixRMaj complex(Matrix matrix) {
    if (matrix instanceof ZMatrixRMaj given) {
      return given;
    }
    ZMatrixRMaj copy = new ZMatrixRMaj(matrix.getNumRows(), matrix.getNumCols());
    for (int i = 0; i < copy.numRows; i++) {
      for (int j = 0; j < copy.numCols; j++) {
        if (matrix instanceof CMatrix single) {
          copy.set(i, j, single.getReal(i, j), single.getImag(i, j));
        } else {
          copy.set(i, j, ((ZMatrix) matrix).getReal(i, j), ((ZMatrix) matrix).getImag(i, j));
        }
      }
    }
    return copy;
  }

  private interface Entry {
    double at(int row, int column);
  }

  private static Entry entriesOf(Matrix matrix) {
    if (matrix instanceof DMatrix doubles) {
      return doubles::unsafe_get;
    }
    if (matrix instanceof FMatrix floats) {
      return floats::unsafe_get;
    }
    if (matrix instanceof BMatrixRMaj bits) {
      return (row, column) -> bits.get(row, column) ? 1 : 0;
    }
    throw unknown(matrix);
  }

  /** Sorts entries into columns, given the row and the column of each in turn. */
  private static DMatrixSparseCSC fromList(
      Matrix shape, int[] indices, int size, IntToDoubleFunction values) {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(shape.getNumRows(), shape.getNumCols(), size);
    for (int k = 0; k < size; k++) {
      int column = indices[2 * k + 1];
      if (column < 0 || column >= matrix.numCols) {
        throw new IllegalArgumentException("matrix has the column index " + column);
      }
      matrix.col_idx[column + 1]++;
    }
    for (int j = 0; j < matrix.numCols; j++) {
      matrix.col_idx[j + 1] += matrix.col_idx[j];
    }
    int[] next = matrix.col_idx.clone();
    for (int k = 0; k < size; k++) {
      int at = next[indices[2 * k + 1]]++;
      matrix.nz_rows[at] = indices[2 * k];
      matrix.nz_values[at] = values.applyAsDouble(k);
    }
    return matrix;
  }

  private static IllegalArgumentException unknown(Matrix matrix) {
    return new IllegalArgumentException(
        "matrix is a " + matrix.getClass().getName() + ", whose entries cannot be read here");
  }
}
