package dev.svals.sparse.internal.matrices;

import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
    return compact(matrix).whole();
  }

  /** The same without its empty rows and columns. */
  public static SparseMatrix compact(Matrix matrix) {
    if (matrix instanceof DMatrixSparseCSC given) {
      return fromColumns(given);
    }
    if (matrix instanceof DMatrixSparseTriplet list) {
      return fromList(list, list.nz_rowcol.data, list.nz_length, k -> list.nz_value.data[k]);
    }
    if (matrix instanceof FMatrixSparseTriplet list) {
      return fromList(list, list.nz_rowcol.data, list.nz_length, k -> list.nz_value.data[k]);
    }
    if (matrix instanceof FMatrixSparseCSC single) {
      DMatrixSparseCSC doubles = new DMatrixSparseCSC(0, 0, single.nz_values.length);
      doubles.numRows = single.numRows;
      doubles.numCols = single.numCols;
      doubles.col_idx = single.col_idx;
      doubles.nz_rows = single.nz_rows;
      Arrays.setAll(doubles.nz_values, k -> single.nz_values[k]);
      return fromColumns(doubles);
    }
    throw unknown(matrix);
  }

  /** Returns a view of the matrix with these sorted columns and this many rows. */
  public static View viewOf(CompressedMatrix columns, int rows) {
    return SparseMatrix.of(columns, rows).view();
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

  private static SparseMatrix fromColumns(DMatrixSparseCSC matrix) {
    CompressedMatrix all = CompressedMatrix.columnsOf(matrix);
    int[] occupied =
        IntStream.range(0, all.count())
            .filter(j -> all.starts()[j] < all.starts()[j + 1])
            .toArray();
    int[] starts = new int[occupied.length + 1];
    Arrays.setAll(starts, p -> p == 0 ? 0 : all.starts()[occupied[p - 1] + 1]);
    return of(
        matrix.numRows,
        new IndexSet(matrix.numCols, occupied),
        new CompressedMatrix(occupied.length, starts, all.indices(), all.values()));
  }

  /** Sorts entries into columns, given the row and the column of each in turn. */
  private static SparseMatrix fromList(
      Matrix shape, int[] indices, int size, IntToDoubleFunction values) {
    int[] columnOf = new int[size];
    for (int k = 0; k < size; k++) {
      columnOf[k] = indices[2 * k + 1];
      if (columnOf[k] < 0 || columnOf[k] >= shape.getNumCols()) {
        throw new IllegalArgumentException("matrix has the column index " + columnOf[k]);
      }
      CompressedMatrix.requireEntry(
          indices[2 * k], columnOf[k], values.applyAsDouble(k), shape.getNumRows());
    }
    IndexSet columns = IndexSet.of(shape.getNumCols(), columnOf, size);
    int[] positions = columns.positionsOf(columnOf, size);
    int[] starts = new int[columns.size() + 1];
    for (int k = 0; k < size; k++) {
      starts[positions[k] + 1]++;
    }
    for (int p = 0; p < columns.size(); p++) {
      starts[p + 1] += starts[p];
    }
    CompressedMatrix sorted =
        new CompressedMatrix(columns.size(), starts, new int[size], new double[size]);
    int[] next = starts.clone();
    for (int k = 0; k < size; k++) {
      int at = next[positions[k]]++;
      sorted.indices()[at] = indices[2 * k];
      sorted.values()[at] = values.applyAsDouble(k);
    }
    return of(shape.getNumRows(), columns, sorted);
  }

  /** Drops the empty rows of some columns, and sorts those. */
  private static SparseMatrix of(int height, IndexSet columns, CompressedMatrix given) {
    IndexSet rows = IndexSet.of(height, given.indices(), given.entries());
    int[] positions = rows.positionsOf(given.indices(), given.entries());
    CompressedMatrix stored =
        new CompressedMatrix(given.count(), given.starts(), positions, given.values());
    return new SparseMatrix(rows, columns, stored.sorted(rows.size()));
  }

  private static IllegalArgumentException unknown(Matrix matrix) {
    return new IllegalArgumentException(
        "matrix is a " + matrix.getClass().getName() + ", whose entries cannot be read here");
  }
}
