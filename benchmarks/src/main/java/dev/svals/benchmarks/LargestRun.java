package dev.svals.benchmarks;

import dev.svals.io.MatrixFiles;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.svd.Svd;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.ejml.data.Matrix;

/** Our side of {@code largest.py}, which compares it with SciPy. */
final class LargestRun {
  private LargestRun() {}

  /** Prints the seconds that a warm call for the triplets takes, and their values. */
  static void print(Path file, int k) throws IOException {
    Matrix matrix = MatrixFiles.read(file);
    Options top = Options.defaults().withSelection(Selection.largest(k));
    Timed.best(() -> Svd.decompose(matrix, top));
    Timed<double[]> run = Timed.best(() -> Svd.decompose(matrix, top).values());
    System.out.println(run.seconds());
    Arrays.stream(run.result()).forEach(System.out::println);
  }
}
