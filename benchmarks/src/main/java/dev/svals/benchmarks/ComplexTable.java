package dev.svals.benchmarks;

import dev.svals.dense.ComplexDecomposition;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.svd.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/** Complex Gaussian matrices beside zgesdd. The two take turns, and each time is a median. */
final class ComplexTable {
  private static final int TURNS = 3;

  /** Past this long side × short side², vectors take minutes and are left out. */
  private static final double VECTOR_WORK = 2e9;

  /** So many pairs of vectors, spread over all, are checked. */
  private static final int CHECKED = 16;

  private ComplexTable() {}

  /** Returns a matrix of the shape "ROWSxCOLUMNS", or "ORDER". */
  static ZMatrixRMaj gaussian(String shape) {
    DMatrixRMaj real = DenseTable.gaussian(shape);
    ZMatrixRMaj matrix = new ZMatrixRMaj(real.numRows, real.numCols);
    Random random = new Random(2);
    Arrays.setAll(matrix.data, k -> k % 2 == 0 ? real.data[k / 2] : random.nextGaussian());
    return matrix;
  }

  static void print(List<String> shapes) {
    Table.header(List.of("size", "wanted", "svals", "OpenBLAS zgesdd", "worst error in eps"));
    for (String shape : shapes) {
      ZMatrixRMaj matrix = gaussian(shape);
      printRow(matrix, false);
      if ((double) matrix.getNumElements() * Math.min(matrix.numRows, matrix.numCols)
          < VECTOR_WORK) {
        printRow(matrix, true);
      }
    }
  }

  private static void printRow(ZMatrixRMaj matrix, boolean vectors) {
    int rows = matrix.numRows;
    int columns = matrix.numCols;
    double[] columnMajor = new double[matrix.getDataLength()];
    Arrays.setAll(
        columnMajor, k -> matrix.data[matrix.getIndex(k / 2 % rows, k / 2 / rows) + k % 2]);
    List<Timed<double[]>> ours = new ArrayList<>();
    List<Timed<double[]>> theirs = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      ours.add(Timed.best(() -> vectors ? Svd.decompose(matrix).values() : Svd.values(matrix)));
      theirs.add(Timed.best(() -> Peers.nativeComplex(columnMajor, rows, columns, vectors)));
    }
    double error = Timed.normwiseError(theirs.get(0).result(), ours.get(0).result());
    error = Math.max(error, vectors ? vectorError(matrix, Svd.decompose(matrix)) : 0);
    String size = rows + " x " + columns;
    Timed.requireWithin(error, Timed.promised(Math.min(rows, columns)), size);
    Table.row(
        List.of(
            size,
            vectors ? "thin vectors" : "values",
            median(ours).time(),
            median(theirs).beside(median(ours)),
            Table.error(error)));
  }

  private static Timed<double[]> median(List<Timed<double[]>> runs) {
    return runs.stream().sorted(Comparator.comparingDouble(Timed::seconds)).toList().get(TURNS / 2);
  }

  /** Returns the worst residual over σ_max, or departure from orthonormality, of some pairs. */
  private static double vectorError(ZMatrixRMaj matrix, ComplexDecomposition svd) {
    double[] values = svd.values();
    double worst = 0;
    for (int c = 0; c < values.length; c += 1 + values.length / CHECKED) {
      double[] u = column(svd.u(), c);
      double[] v = column(svd.v(), c);
      double[] unit = new double[2 * values.length];
      unit[2 * c] = 1;
      worst =
          Math.max(
              worst, Norms.of(excess(matrix, false, v, values[c], u), 0, u.length) / values[0]);
      worst =
          Math.max(worst, Norms.of(excess(matrix, true, u, values[c], v), 0, v.length) / values[0]);
      worst = Math.max(worst, Rows.largest(excess(svd.u(), true, u, 1, unit), 0, unit.length));
      worst = Math.max(worst, Rows.largest(excess(svd.v(), true, v, 1, unit), 0, unit.length));
    }
    return worst / Timed.EPSILON;
  }

  private static double[] column(ZMatrixRMaj matrix, int c) {
    double[] parts = new double[2 * matrix.numRows];
    Arrays.setAll(parts, k -> matrix.data[matrix.getIndex(k / 2, c) + k % 2]);
    return parts;
  }

  /** Returns A·x − σ·y, or Aᴴ·x − σ·y, by compensated sums. */
  private static double[] excess(
      ZMatrixRMaj a, boolean adjoint, double[] x, double sigma, double[] y) {
    double[] excess = new double[y.length];
    Arrays.setAll(
        excess,
        k ->
            IntStream.range(0, x.length / 2)
                    .mapToDouble(
                        j -> {
                          double re = adjoint ? a.getReal(j, k / 2) : a.getReal(k / 2, j);
                          double im = adjoint ? -a.getImag(j, k / 2) : a.getImag(k / 2, j);
                          return k % 2 == 0
                              ? re * x[2 * j] - im * x[2 * j + 1]
                              : re * x[2 * j + 1] + im * x[2 * j];
                        })
                    .sum()
                - sigma * y[k]);
    return excess;
  }
}
