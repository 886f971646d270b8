package dev.svals.benchmarks;

import dev.svals.io.MatrixFiles;
import dev.svals.sparse.SparseSingularValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** Our side of {@code sparse.py}, which compares it with SciPy. */
final class SparseRun {
  private SparseRun() {}

  /** Prints the seconds that a warm call takes, and the values. */
  static void print(Path file, int k) throws IOException {
    DMatrixSparseCSC matrix = (DMatrixSparseCSC) MatrixFiles.read(file);
    SparseSingularValues.largest(matrix, k);
    Timed<double[]> run = Timed.best(() -> SparseSingularValues.largest(matrix, k));
    System.out.println(run.seconds());
    Arrays.stream(run.result()).forEach(System.out::println);
  }
}
