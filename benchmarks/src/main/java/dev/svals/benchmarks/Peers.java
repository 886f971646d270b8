package dev.svals.benchmarks;

import dev.ludovic.netlib.lapack.JavaLAPACK;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.implicitqr.SvdImplicitQrAlgorithm_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.netlib.util.intW;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.R064Store;

/** The other libraries, each giving values in descending order and leaving its input alone. */
final class Peers {
  private static final int COLUMN_MAJOR = 102;

  private Peers() {}

  /** OpenBLAS's dbdsqr without vectors, which is DLASQ1. */
  static double[] nativeDqds(Case matrix) {
    double[] values = matrix.diagonal.clone();
    double[] none = new double[1];
    requireSuccess(
        openblas.LAPACKE_dbdsqr(
            COLUMN_MAJOR,
            (byte) 'U',
            values.length,
            0,
            0,
            0,
            values,
            Arrays.copyOf(matrix.superdiagonal, values.length),
            none,
            1,
            none,
            1,
            none,
            1));
    return values;
  }

  static double[] translatedDqds(Case matrix) {
    double[] values = matrix.diagonal.clone();
    intW info = new intW(0);
    JavaLAPACK.getInstance()
        .dlasq1(
            values.length,
            values,
            Arrays.copyOf(matrix.superdiagonal, values.length),
            new double[4 * values.length],
            info);
    requireSuccess(info.val);
    return values;
  }

  /** EJML's implicit QR; NaN if it gives up. */
  static double[] ejmlQr(Case matrix) {
    int n = matrix.order();
    SvdImplicitQrAlgorithm_DDRM qr = new SvdImplicitQrAlgorithm_DDRM();
    qr.setFastValues(true);
    qr.setMatrix(n, n, matrix.diagonal.clone(), Arrays.copyOf(matrix.superdiagonal, n));
    boolean converged = qr.process();
    return IntStream.range(0, n)
        .mapToDouble(i -> converged ? -Math.abs(qr.getSingularValue(i)) : Double.NaN)
        .sorted()
        .map(x -> -x)
        .toArray();
  }

  /**
   * dstebz on the Golub–Kahan form, for the values at places first … last of the ascending order.
   */
  static double[] bisection(Case matrix, int first, int last) {
    int n = matrix.order();
    double[] off = new double[2 * n - 1];
    Arrays.setAll(off, k -> k % 2 == 0 ? matrix.diagonal[k / 2] : matrix.superdiagonal[k / 2]);
    double[] values = new double[2 * n];
    int[] found = new int[1];
    requireSuccess(
        openblas.LAPACKE_dstebz(
            (byte) 'I',
            (byte) 'E',
            2 * n,
            0,
            0,
            n + 1 + first,
            n + 1 + last,
            2 * Double.MIN_NORMAL,
            new double[2 * n],
            off,
            found,
            new int[1],
            values,
            new int[2 * n],
            new int[2 * n]));
    return IntStream.range(0, found[0]).mapToDouble(i -> values[found[0] - 1 - i]).toArray();
  }

  /** OpenBLAS's dgesdd without vectors, on entries in its own column-major order. */
  static double[] nativeDense(double[] columnMajor, int rows, int columns) {
    double[] values = new double[Math.min(rows, columns)];
    double[] none = new double[1];
    requireSuccess(
        openblas.LAPACKE_dgesdd(
            COLUMN_MAJOR,
            (byte) 'N',
            rows,
            columns,
            columnMajor.clone(),
            rows,
            values,
            none,
            1,
            none,
            1));
    return values;
  }

  /** The same with thin vectors, for no more columns than rows. */
  static double[] nativeThin(double[] columnMajor, int rows, int columns) {
    double[] values = new double[columns];
    requireSuccess(
        openblas.LAPACKE_dgesdd(
            COLUMN_MAJOR,
            (byte) 'S',
            rows,
            columns,
            columnMajor.clone(),
            rows,
            values,
            new double[rows * columns],
            rows,
            new double[columns * columns],
            columns));
    return values;
  }

  /** OpenBLAS's zgesdd on column-major entries, perhaps with thin vectors. */
  static double[] nativeComplex(double[] columnMajor, int rows, int columns, boolean vectors) {
    double[] values = new double[Math.min(rows, columns)];
    int count = vectors ? values.length : 1;
    requireSuccess(
        openblas.LAPACKE_zgesdd(
            COLUMN_MAJOR,
            (byte) (vectors ? 'S' : 'N'),
            rows,
            columns,
            columnMajor.clone(),
            rows,
            values,
            new double[2 * rows * count],
            rows,
            new double[2 * count * columns],
            count));
    return values;
  }

  /** OpenBLAS's dgejsv without vectors, for no more columns than rows. */
  static double[] nativeJacobi(double[] columnMajor, int rows, int columns) {
    double[] values = new double[columns];
    double[] none = new double[1];
    byte no = 'N';
    requireSuccess(
        openblas.LAPACKE_dgejsv(
            COLUMN_MAJOR,
            (byte) 'C',
            no,
            no,
            no,
            no,
            no,
            rows,
            columns,
            columnMajor.clone(),
            rows,
            values,
            none,
            1,
            none,
            1,
            new double[7],
            new int[3]));
    return values;
  }

  static List<DMatrixRMaj> ejmlThin(DMatrixRMaj matrix) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, true, true, true);
    svd.decompose(svd.inputModified() ? matrix.copy() : matrix);
    return List.of(svd.getU(null, true), svd.getV(null, true));
  }

  static double[] ejmlDense(DMatrixRMaj matrix) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, false, false, true);
    svd.decompose(svd.inputModified() ? matrix.copy() : matrix);
    double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    Arrays.sort(values);
    for (int i = 0, j = values.length - 1; i < j; i++, j--) {
      double smaller = values[i];
      values[i] = values[j];
      values[j] = smaller;
    }
    return values;
  }

  static double[] ojAlgoDense(R064Store matrix) {
    SingularValue<Double> svd = SingularValue.R064.make(matrix);
    svd.computeValuesOnly(matrix);
    return svd.getSingularValues().toRawCopy1D();
  }

  private static void requireSuccess(int info) {
    if (info != 0) {
      throw new IllegalStateException("LAPACK failed with info = " + info);
    }
  }
}
