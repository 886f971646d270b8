package dev.svals.benchmarks;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Method;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bidiagonal matrix to be timed, with its true values. */
final class Case {
  final String name;
  final double[] diagonal;
  final double[] superdiagonal;
  private double @Nullable [] truth;

  Case(String name, double[] diagonal, double[] superdiagonal, double @Nullable [] truth) {
    this.name = name;
    this.diagonal = diagonal;
    this.superdiagonal = superdiagonal;
    this.truth = truth;
  }

  /** Returns the seven families at an order, the "cliffs", or the .dat files of a folder. */
  static List<Case> load(String source) throws IOException {
    if (source.matches("\\d+")) {
      return Arrays.stream(Family.values())
          .map(family -> family.generate(Integer.parseInt(source)))
          .toList();
    }
    if (source.equals("cliffs")) {
      return Arrays.stream(Cliff.values()).map(cliff -> cliff.generate(10_000)).toList();
    }
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of(source))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".dat")).sorted().toList()) {
        cases.add(read(file));
      }
    }
    return cases;
  }

  int order() {
    return diagonal.length;
  }

  Bidiagonal matrix() {
    return Bidiagonal.of(diagonal, superdiagonal);
  }

  /** Returns the largest relative error in ε: against a .expected file, or else refined values. */
  double error(double[] values) {
    if (truth == null) {
      truth = SingularValues.solve(matrix(), Options.defaults().withRefinement(true)).values();
    }
    double worst = 0;
    for (int i = 0; i < truth.length; i++) {
      worst =
          Math.max(worst, Math.abs(values[i] - truth[i]) / Math.max(truth[i], Double.MIN_NORMAL));
    }
    return worst / Timed.EPSILON;
  }

  /** Returns the error of a result of ours, which must be within the promise. */
  double checkedError(double[] values, Options options) {
    return Timed.requireWithin(
        error(values),
        options.refinement()
            ? 1
            : Timed.promised(order()) * (options.method() == Method.MDLVS ? 2 : 1),
        name);
  }

  private static Case read(Path file) throws IOException {
    double[] numbers = numbers(file);
    double[] diagonal = new double[(int) numbers[0]];
    double[] superdiagonal = new double[diagonal.length - 1];
    Arrays.setAll(diagonal, i -> numbers[3 * i + 2]);
    Arrays.setAll(superdiagonal, i -> numbers[3 * i + 3]);
    Path expected = Path.of(file + ".expected");
    return new Case(
        String.valueOf(file.getFileName()).replace(".dat", ""),
        diagonal,
        superdiagonal,
        Files.exists(expected) ? numbers(expected) : null);
  }

  private static double[] numbers(Path file) throws IOException {
    return Pattern.compile("\\s+")
        .splitAsStream(Files.readString(file).strip())
        .mapToDouble(word -> Double.parseDouble(word.replace('D', 'E')))
        .toArray();
  }
}
