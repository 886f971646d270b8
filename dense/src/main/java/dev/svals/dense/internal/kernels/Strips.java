package dev.svals.dense.internal.kernels;

import dev.svals.bounds.internal.entries.Checks;
import dev.svals.solver.internal.runtime.Span;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Some columns of a matrix at a time, in rows that are arrays of their own. */
public final class Strips {
  /** Loops this long run at full speed, and the rows that a reflector meets stay in the cache. */
  private static final int WIDEST = 336;

  /** A narrower strip is not halved for another thread. */
  private static final int NARROWEST = 48;

  private Strips() {}

  /** Returns into how many strips so many columns are cut, for even shares of so many threads. */
  public static int count(int columns, int threads) {
    return Rows.parts(columns, NARROWEST, WIDEST, threads);
  }

  /** Returns A·B. */
  public static DMatrixRMaj multiply(DMatrixRMaj a, DMatrixRMaj b) {
    int inner = Rows.roundUp(a.numCols, 3);
    Span rows = new Span(0, Rows.roundUp(a.numRows, 3));
    double[][] transposed = Rows.allocate(inner, rows.size());
    Rows.transpose(a.data, 0, a.numRows, a.numCols, transposed, 0);
    DMatrixRMaj product = new DMatrixRMaj(a.numRows, b.numCols);
    for (int s = 0, strips = count(b.numCols, 1); s < strips; s++) {
      Span columns = new Span(0, b.numCols).part(s, strips, 1);
      double[][] factors = Rows.allocate(inner, columns.size());
      double[][] sums = Rows.allocate(rows.size(), columns.size());
      load(b, columns, factors);
      for (int first = 0; first < inner; first += Rows.PANEL) {
        Checks.stopIfInterrupted();
        int end = Math.min(inner, first + Rows.PANEL);
        Products.update(
            sums,
            rows,
            Arrays.copyOfRange(transposed, first, end),
            0,
            Arrays.copyOfRange(factors, first, end),
            new Span(0, columns.size()));
      }
      store(sums, product, columns);
    }
    return product;
  }

  /** Copies some columns of a matrix into the first rows of a strip. */
  public static void load(DMatrixRMaj matrix, Span columns, double[][] strip) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(
          matrix.data, matrix.getIndex(i, columns.from()), strip[i], 0, columns.size());
    }
  }

  /** Copies them back. */
  public static void store(double[][] strip, DMatrixRMaj matrix, Span columns) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(
          strip[i], 0, matrix.data, matrix.getIndex(i, columns.from()), columns.size());
    }
  }
}
