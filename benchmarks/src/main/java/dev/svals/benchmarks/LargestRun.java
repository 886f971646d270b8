package dev.svals.benchmarks;

import dev.svals.io.MatrixFiles;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.sparse.LinearOperator;
import dev.svals.svd.Pca;
import dev.svals.svd.PcaOptions;
import dev.svals.svd.Svd;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.dense.row.CommonOps_DDRM;

/** Our side of {@code sparse.py}, which compares it with SciPy. */
final class LargestRun {
  private LargestRun() {}

  /** A dense matrix as an operator that counts its products. */
  private static final class Counting implements LinearOperator {
    private final DMatrixRMaj matrix;
    private long products;

    Counting(DMatrixRMaj matrix) {
      this.matrix = matrix;
    }

    @Override
    public int rows() {
      return matrix.numRows;
    }

    @Override
    public int columns() {
      return matrix.numCols;
    }

    @Override
    public void multiply(double[] x, double[] y) {
      products++;
      CommonOps_DDRM.mult(matrix, column(x), column(y));
    }

    @Override
    public void multiplyTransposed(double[] x, double[] y) {
      products++;
      CommonOps_DDRM.multTransA(matrix, column(x), column(y));
    }

    private static DMatrixRMaj column(double[] entries) {
      return DMatrixRMaj.wrap(entries.length, 1, entries);
    }
  }

  /**
   * Prints the seconds of a warm call, or for an operator its products, and then the values.
   *
   * @param task "largest" or "operator" with a count, or "share" with a share of the variance
   */
  static void print(String task, Path file, String number) throws IOException {
    Matrix matrix = MatrixFiles.read(file);
    if (task.equals("share")) {
      PcaOptions share = PcaOptions.share(Double.parseDouble(number));
      printTimed(() -> Pca.of(matrix, share).variances());
      return;
    }
    Options top = Options.defaults().withSelection(Selection.largest(Integer.parseInt(number)));
    if (task.equals("operator")) {
      Counting operator = new Counting((DMatrixRMaj) matrix);
      double[] values = Svd.valuesOfOperator(operator, top);
      printAll((double) operator.products, values);
    } else {
      printTimed(() -> Svd.decompose(matrix, top).values());
    }
  }

  private static void printTimed(Supplier<double[]> call) {
    Timed<double[]> run = Timed.best(call);
    printAll(run.seconds(), run.result());
  }

  private static void printAll(double figure, double[] values) {
    System.out.println(figure);
    Arrays.stream(values).forEach(System.out::println);
  }
}
