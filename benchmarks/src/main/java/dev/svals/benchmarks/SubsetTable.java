package dev.svals.benchmarks;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.solver.SingularValues;
import java.util.List;
import java.util.stream.IntStream;

/** A few values beside LAPACK's bisection, and how many values cost as much as all. */
final class SubsetTable {
  private static final int COUNT = 10;
  private static final int CROSSOVER_ORDER = 10_000;

  /** In ε: dstebz counts in double, so its own error in a small value grows with n. */
  private static final double BISECTION_ERROR_PER_ROW = 2;

  private SubsetTable() {}

  static void print(int n) {
    Case matrix = Family.GAUSSIAN.generate(n);
    Table.header(List.of("gaussian, " + n, "dstebz", "svals", "speed", "difference in eps"));
    for (boolean largest : new boolean[] {false, true}) {
      Options options =
          Options.defaults()
              .withSelection(largest ? Selection.largest(COUNT) : Selection.smallest(COUNT));
      Timed<double[]> peer =
          Timed.once(
              () -> Peers.bisection(matrix, largest ? n - COUNT : 0, largest ? n - 1 : COUNT - 1));
      Timed<double[]> ours =
          Timed.best(() -> SingularValues.solve(matrix.matrix(), options).values());
      double difference =
          IntStream.range(0, COUNT)
              .mapToDouble(i -> Math.abs(ours.result()[i] / peer.result()[i] - 1) / Timed.EPSILON)
              .max()
              .orElseThrow();
      Table.row(
          List.of(
              COUNT + (largest ? " largest" : " smallest"),
              peer.time(),
              ours.time(),
              Table.ratio(peer.seconds() / ours.seconds()),
              Table.error(Timed.requireWithin(difference, BISECTION_ERROR_PER_ROW * n, "subset"))));
    }
    Bidiagonal smaller = Family.GAUSSIAN.matrix(CROSSOVER_ORDER);
    Table.header(List.of("largest of " + CROSSOVER_ORDER, "time"));
    for (int count : new int[] {10, 100, 400, 800, CROSSOVER_ORDER}) {
      Table.row(
          List.of(
              String.valueOf(count),
              Timed.best(
                      () ->
                          SingularValues.solve(
                              smaller, Options.defaults().withSelection(Selection.largest(count))))
                  .time()));
    }
  }
}
