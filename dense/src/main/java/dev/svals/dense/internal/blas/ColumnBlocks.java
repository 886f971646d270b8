package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Products of EJML matrices (DGEMM), computed in column blocks whose rows are separate arrays. */
public final class ColumnBlocks {
  /** Loops this long run at full speed, and the rows that a reflector acts on stay in the cache. */
  private static final int WIDEST = 336;

  /** A narrower column block is not halved for another thread. */
  private static final int NARROWEST = 48;

  private ColumnBlocks() {}

  /** Returns the number of column blocks that balances the load of the threads. */
  public static int count(int columns, int threads) {
    return Rows.parts(columns, NARROWEST, WIDEST, threads);
  }

  /** Returns A·B. */
  public static DMatrixRMaj multiply(DMatrixRMaj a, DMatrixRMaj b, ThreadTeam team) {
    return product(CommonOps_DDRM.transpose(a, null), b, false, team);
  }

  /** Returns Aᵀ·B, with compensated sums, so that the error does not grow with the rows. */
  public static DMatrixRMaj multiplyTransposed(DMatrixRMaj a, DMatrixRMaj b, ThreadTeam team) {
    return product(a, b, true, team);
  }

  private static DMatrixRMaj product(
      DMatrixRMaj a, DMatrixRMaj b, boolean compensated, ThreadTeam team) {
    if (b.numCols < Math.min(a.numCols, NARROWEST)) {
      // The kernel's loops run along the rows of the product, which had better be the long side.
      return CommonOps_DDRM.transpose(product(b, a, compensated, team), null);
    }
    DMatrixRMaj product = new DMatrixRMaj(a.numCols, b.numCols);
    int columnBlocks = a.numCols == 0 ? 0 : count(b.numCols, team.size());
    team.forEach(
        columnBlocks,
        s ->
            fill(
                product, new Span(0, b.numCols).part(s, columnBlocks, 1), a, b, compensated, team));
    return product;
  }

  private static void fill(
      DMatrixRMaj product,
      Span columns,
      DMatrixRMaj a,
      DMatrixRMaj b,
      boolean compensated,
      ThreadTeam team) {
    Span rows = new Span(0, Rows.roundUp(a.numCols, 3));
    Span own = new Span(0, columns.size());
    int depth = Math.min(Rows.PANEL, Rows.roundUp(a.numRows, 3));
    double[][] x = Rows.allocate(depth, rows.size());
    double[][] y = Rows.allocate(depth, own.size());
    double[][] run = Rows.allocate(rows.size(), own.size());
    double[][] sums = compensated ? Rows.allocate(rows.size(), own.size()) : run;
    for (int first = 0; first < a.numRows; first += depth) {
      team.checkpoint();
      for (int p = 0; p < depth; p++) {
        if (first + p < a.numRows) {
          System.arraycopy(a.data, a.getIndex(first + p, 0), x[p], 0, a.numCols);
          System.arraycopy(b.data, b.getIndex(first + p, columns.from()), y[p], 0, own.size());
        } else {
          Arrays.fill(x[p], 0);
        }
      }
      Gemm.update(run, rows, x, 0, y, own);
      for (int i = 0; compensated && i < a.numCols; i++) {
        Rows.addCompensated(sums[i], run[i], 0, own.size());
      }
    }
    store(sums, product, columns);
  }

  /** Copies some columns of a matrix into the first rows of a column block. */
  public static void load(DMatrixRMaj matrix, Span columns, double[][] columnBlock) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(
          matrix.data, matrix.getIndex(i, columns.from()), columnBlock[i], 0, columns.size());
    }
  }

  /** Copies a column block back into those columns of the matrix. */
  public static void store(double[][] columnBlock, DMatrixRMaj matrix, Span columns) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(
          columnBlock[i], 0, matrix.data, matrix.getIndex(i, columns.from()), columns.size());
    }
  }
}
