package dev.svals.benchmarks;

import dev.svals.io.MatrixFiles;
import dev.svals.svd.LeastSquares;
import dev.svals.svd.Svd;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Our side of {@code fits.py}, which compares it with NumPy. */
final class FitRun {
  private FitRun() {}

  /** Prints the seconds that a warm fit to a matrix's last column takes, and the coefficients. */
  static void print(Path file, boolean byInverse) throws IOException {
    DMatrixRMaj both = (DMatrixRMaj) MatrixFiles.read(file);
    DMatrixRMaj design = CommonOps_DDRM.extract(both, 0, both.numRows, 0, both.numCols - 1);
    DMatrixRMaj b = CommonOps_DDRM.extractColumn(both, design.numCols, null);
    Supplier<double[]> fit =
        byInverse
            ? () -> CommonOps_DDRM.mult(Svd.decompose(design).pseudoInverse(), b, null).data
            : () -> LeastSquares.of(design, b.data).solution();
    Timed.best(fit);
    Timed<double[]> run = Timed.best(fit);
    System.out.println(run.seconds());
    Arrays.stream(run.result()).forEach(System.out::println);
  }
}
