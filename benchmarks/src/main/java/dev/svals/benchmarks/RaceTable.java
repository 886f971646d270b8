package dev.svals.benchmarks;

import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every generated structure against DLASQ1 of a given library. That runs in a process of its own,
 * through {@code benchmarks/dlasq1.py}, so that it can be stopped.
 */
final class RaceTable {
  /** Each side repeats for this long. */
  private static final double TURN_SECONDS = 0.15;

  /** DLASQ1 is stopped after so many seconds. {@code -Dpatience=N} changes it. */
  private static final int PATIENCE = Integer.getInteger("patience", 4);

  /** Above this order, the structures on which DLASQ1 takes quadratic time are left out. */
  private static final int MOST_QUADRATIC_ORDER = 12_000;

  private static final List<Cliff> QUADRATIC = List.of(Cliff.WALK_5, Cliff.STEPS, Cliff.VALLEY);

  /** Long enough for every stage of the solver to run. */
  private static final int WARM_UP_ORDER = 2500;

  private static final int WARM_UP_ROUNDS = 8;

  private RaceTable() {}

  static void print(String library, List<String> orders) throws IOException {
    List<Case> warmUp = cases(WARM_UP_ORDER);
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      warmUp.forEach(matrix -> SingularValues.solve(matrix.matrix(), Options.defaults()));
    }
    Table.header(List.of("matrix, n", "DLASQ1 (error)", "svals (error)", "speed", "note"));
    for (String order : orders) {
      for (Case matrix : cases(Integer.parseInt(order))) {
        printRow(matrix, dlasq1(library, matrix));
      }
    }
  }

  private static List<Case> cases(int n) {
    boolean all = n <= MOST_QUADRATIC_ORDER;
    return Stream.concat(
            Arrays.stream(Family.values()).filter(family -> all).map(family -> family.generate(n)),
            Arrays.stream(Cliff.values())
                .filter(cliff -> all || !QUADRATIC.contains(cliff))
                .map(cliff -> cliff.generate(n)))
        .toList();
  }

  private static void printRow(Case matrix, @Nullable Timed<double[]> lapack) {
    Timed<double[]> ours =
        best(() -> SingularValues.solve(matrix.matrix(), Options.defaults()).values());
    String name = matrix.name + ", " + matrix.order();
    String ourCell = cell(ours, matrix.checkedError(ours.result(), Options.defaults()));
    if (lapack == null) {
      Table.row(List.of(name, "", ourCell, "", "DLASQ1 stopped after " + PATIENCE + " s"));
      return;
    }
    double error = matrix.error(lapack.result());
    double speed = lapack.seconds() / ours.seconds();
    String note =
        !(error <= Timed.promised(matrix.order()))
            ? "DLASQ1 is wrong, by our limit"
            : speed < 1 ? "slower" : "";
    Table.row(List.of(name, cell(lapack, error), ourCell, Table.ratio(speed), note));
  }

  private static String cell(Timed<double[]> run, double error) {
    return run.time() + " (" + Table.error(error) + ")";
  }

  private static Timed<double[]> best(Supplier<double[]> solver) {
    List<Timed<double[]>> runs = new ArrayList<>();
    for (double spent = 0; spent < TURN_SECONDS || runs.size() < 2; ) {
      Timed<double[]> run = Timed.once(solver);
      runs.add(run);
      spent += run.seconds();
    }
    return Timed.least(runs);
  }

  /** Returns null if DLASQ1 had to be stopped, and NaN for values if it reports a failure. */
  private static @Nullable Timed<double[]> dlasq1(String library, Case matrix) throws IOException {
    int n = matrix.order();
    ByteBuffer entries = ByteBuffer.allocate(2 * n * Double.BYTES).order(ByteOrder.nativeOrder());
    entries.asDoubleBuffer().put(matrix.diagonal).put(matrix.superdiagonal);
    Path script =
        Path.of(System.getProperty("svals.command", "svals"))
            .resolveSibling("benchmarks/dlasq1.py");
    Path file = Files.write(Files.createTempFile("race", ".bin"), entries.array());
    Process process =
        new ProcessBuilder(
                "python3",
                script.toString(),
                library,
                String.valueOf(TURN_SECONDS),
                file.toString())
            .inheritIO()
            .start();
    try {
      if (!process.waitFor(PATIENCE, TimeUnit.SECONDS)) {
        return null;
      }
      if (process.exitValue() != 0) {
        throw new IOException("DLASQ1 of " + library + " could not be run");
      }
      DoubleBuffer result =
          ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder()).asDoubleBuffer();
      double[] values = new double[n];
      Arrays.setAll(values, i -> result.get(n + 1) == 0 ? result.get(i) : Double.NaN);
      return new Timed<>(values, result.get(n));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IOException("the race was interrupted", interrupted);
    } finally {
      process.destroyForcibly();
      Files.delete(file);
    }
  }
}
