package dev.svals.benchmarks;

import dev.svals.dense.ComplexDecomposition;
import dev.svals.dense.Decomposition;
import dev.svals.io.MatrixFiles;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.svd.LeastSquares;
import dev.svals.svd.Pca;
import dev.svals.svd.Svd;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Our side of {@code scoreboard.py}. It answers the same lines as {@code peer.py}. */
final class ScoreboardRun {
  private static final double[] NONE = {};

  /** A call that is timed, and what turns its result into the singular values and the probe. */
  private record Question<T>(Supplier<T> call, Function<T, List<double[]>> answer) {
    void turn(double seconds) {
      Timed<T> least = Timed.once(call);
      for (double spent = least.seconds(); spent < seconds; ) {
        Timed<T> next = Timed.once(call);
        spent += next.seconds();
        least = new Timed<>(next.result(), Math.min(least.seconds(), next.seconds()));
      }
      System.out.println(least.seconds());
      for (double[] numbers : answer.apply(least.result())) {
        System.out.println(
            Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" ")));
      }
    }
  }

  private record Scores(Pca pca, DMatrixRMaj scores) {}

  private ScoreboardRun() {}

  static void serve() throws IOException {
    System.out.println(
        "svals on JDK " + Runtime.version() + ", " + Options.defaults().threads() + " threads");
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    String loaded = null;
    Question<?> question = null;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", 4);
      if (question == null || !words[3].equals(loaded)) {
        loaded = words[3];
        question =
            words[0].startsWith("complex")
                ? complex(words[0], MatrixFiles.readComplex(Path.of(loaded)))
                : real(
                    words[0],
                    (DMatrixRMaj) MatrixFiles.read(Path.of(loaded)),
                    Integer.parseInt(words[1]));
      }
      question.turn(Double.parseDouble(words[2]));
    }
  }

  private static Question<?> real(String question, DMatrixRMaj a, int k) {
    return switch (question) {
      case "values" -> new Question<>(() -> Svd.values(a), values -> List.of(values, NONE));
      case "vectors" -> new Question<>(() -> Svd.decompose(a), ScoreboardRun::triplets);
      case "largest" ->
          new Question<>(
              () -> Svd.decompose(a, Options.defaults().withSelection(Selection.largest(k))),
              ScoreboardRun::triplets);
      case "pca" ->
          new Question<>(
              () -> {
                Pca pca = Pca.of(a, k);
                return new Scores(pca, pca.transform(a));
              },
              ScoreboardRun::components);
      case "pinv" ->
          new Question<>(
              () -> Svd.decompose(a).pseudoInverse(),
              inverse -> List.of(NONE, CommonOps_DDRM.sumRows(inverse, null).data));
      case "fit" -> {
        DMatrixRMaj design = CommonOps_DDRM.extract(a, 0, a.numRows, 0, a.numCols - 1);
        double[] b = CommonOps_DDRM.extractColumn(a, design.numCols, null).data;
        yield new Question<>(() -> LeastSquares.of(design, b).solution(), x -> List.of(NONE, x));
      }
      default -> throw new IllegalArgumentException("there is no question " + question);
    };
  }

  private static Question<?> complex(String question, ZMatrixRMaj a) {
    return question.endsWith("values")
        ? new Question<>(() -> Svd.values(a), values -> List.of(values, NONE))
        : new Question<>(() -> Svd.decompose(a), ScoreboardRun::complexTriplets);
  }

  private static List<double[]> triplets(Decomposition svd) {
    double[] values = svd.values();
    return List.of(values, probe(svd.u(), values, svd.v()));
  }

  /** The real part of U·Σ·Vᴴ is the same product of the real and imaginary parts side by side. */
  private static List<double[]> complexTriplets(ComplexDecomposition svd) {
    double[] values = svd.values();
    double[] twice = new double[2 * values.length];
    Arrays.setAll(twice, j -> values[j / 2]);
    return List.of(
        values,
        probe(
            DMatrixRMaj.wrap(svd.u().numRows, twice.length, svd.u().data),
            twice,
            DMatrixRMaj.wrap(svd.v().numRows, twice.length, svd.v().data)));
  }

  private static List<double[]> components(Scores found) {
    int rows = found.scores.numRows;
    double[] ones = new double[found.pca.components()];
    Arrays.fill(ones, 1);
    return List.of(
        Arrays.stream(found.pca.variances())
            .map(variance -> Math.sqrt(variance * (rows - 1)))
            .toArray(),
        probe(found.scores, ones, found.pca.axes()));
  }

  /** Returns U·Σ·Vᵀ·(1, …, 1). */
  private static double[] probe(DMatrixRMaj u, double[] values, DMatrixRMaj v) {
    double[] sums = CommonOps_DDRM.sumCols(v, null).data;
    Arrays.setAll(sums, j -> values[j] * sums[j]);
    return CommonOps_DDRM.mult(u, DMatrixRMaj.wrap(sums.length, 1, sums), null).data;
  }
}
