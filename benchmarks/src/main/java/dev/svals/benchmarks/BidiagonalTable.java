package dev.svals.benchmarks;

import dev.svals.solver.Method;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Time, speed over native DLASQ1 and error in ε, for solvers of a whole bidiagonal spectrum. */
final class BidiagonalTable {
  private static final Options ALL_THREADS = Options.defaults();
  private static final Options ONE_THREAD = ALL_THREADS.withThreads(1);
  private static final int WARM_UP_ORDER = 1500;
  private static final int WARM_UP_ROUNDS = 12;

  /** A solver; the options are those of one of ours, which is then held to its promise. */
  private record Contender(
      String name, Function<Case, double[]> solver, @Nullable Options options) {
    static Contender ours(String name, Options options) {
      return new Contender(
          name, matrix -> SingularValues.solve(matrix.matrix(), options).values(), options);
    }

    double error(Case matrix, double[] values) {
      return options == null ? matrix.error(values) : matrix.checkedError(values, options);
    }
  }

  private BidiagonalTable() {}

  static void print(String table, List<Case> cases) {
    List<Contender> contenders = contenders(table);
    warmUp(contenders);
    Table.header(
        Stream.concat(
                Stream.of("matrix, n"),
                contenders.stream().map(contender -> contender.name + " (error)"))
            .toList());
    double[] logRatios = new double[contenders.size()];
    double[] errors = new double[contenders.size()];
    for (Case matrix : cases) {
      List<String> cells = new ArrayList<>(List.of(matrix.name + ", " + matrix.order()));
      double baseline = 0;
      for (int k = 0; k < contenders.size(); k++) {
        Contender contender = contenders.get(k);
        Timed<double[]> run = Timed.best(() -> contender.solver.apply(matrix));
        baseline = k == 0 ? run.seconds() : baseline;
        double error = contender.error(matrix, run.result());
        logRatios[k] += Math.log(baseline / run.seconds()) / cases.size();
        errors[k] += error / cases.size();
        cells.add(
            run.time()
                + (k == 0 ? "" : ", " + Table.ratio(baseline / run.seconds()))
                + " ("
                + Table.error(error)
                + ")");
      }
      Table.row(cells);
    }
    Table.row(
        Stream.concat(
                Stream.of("geometric mean (mean)"),
                IntStream.range(0, errors.length)
                    .mapToObj(
                        k ->
                            Table.ratio(Math.exp(logRatios[k]))
                                + " ("
                                + Table.error(errors[k])
                                + ")"))
            .toList());
  }

  /** One run of each, for a matrix on which DLASQ1 takes minutes. */
  static void printOnce(Case matrix) {
    List<Contender> contenders = contenders("native");
    warmUp(contenders);
    Table.header(List.of(matrix.name + ", " + matrix.order(), "time", "speed", "error"));
    double baseline = 0;
    for (Contender contender : contenders) {
      Timed<double[]> run = Timed.once(() -> contender.solver.apply(matrix));
      baseline = baseline == 0 ? run.seconds() : baseline;
      Table.row(
          List.of(
              contender.name,
              run.time(),
              Table.ratio(baseline / run.seconds()),
              Table.error(contender.error(matrix, run.result()))));
    }
  }

  private static List<Contender> contenders(String table) {
    Contender lapack = new Contender("native DLASQ1", Peers::nativeDqds, null);
    Contender one = Contender.ours("svals, 1 thread", ONE_THREAD);
    Contender all = Contender.ours("svals, all threads", ALL_THREADS);
    return switch (table) {
      case "native" -> List.of(lapack, one, all);
      case "mdlvs" ->
          List.of(lapack, Contender.ours("mdLVs", ALL_THREADS.withMethod(Method.MDLVS)));
      case "exact" ->
          List.of(
              lapack,
              Contender.ours("solve and refine", ALL_THREADS.withRefinement(true)),
              Contender.ours("solve and certify", ALL_THREADS.withCertification(true)));
      default ->
          List.of(
              lapack,
              one,
              all,
              new Contender("translated DLASQ1", Peers::translatedDqds, null),
              new Contender("EJML", Peers::ejmlQr, null));
    };
  }

  private static void warmUp(List<Contender> contenders) {
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      for (Family family : Family.values()) {
        Case matrix = family.generate(WARM_UP_ORDER);
        contenders.stream()
            .filter(contender -> contender.options != null)
            .forEach(contender -> contender.error(matrix, contender.solver.apply(matrix)));
      }
    }
  }
}
