package dev.svals.benchmarks;

import dev.svals.solver.Options;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Whole runs of {@code svals --bidiagonal}, beside DLASQ1 alone. */
final class ListingRun {
  private static final int RUNS = 7;

  private ListingRun() {}

  static void print(Case matrix) throws IOException {
    Path file = Files.createTempFile("svals", ".txt");
    try {
      Files.write(
          file,
          IntStream.range(0, matrix.order())
              .mapToObj(
                  i ->
                      matrix.diagonal[i]
                          + (i + 1 < matrix.order() ? " " + matrix.superdiagonal[i] : ""))
              .toList());
      Timed<double[]> ours = run(file);
      for (int k = 1; k < RUNS; k++) {
        Timed<double[]> next = run(file);
        ours = next.seconds() < ours.seconds() ? next : ours;
      }
      matrix.checkedError(ours.result(), Options.defaults());
      Table.header(List.of("matrix, n", "svals, whole run", "native DLASQ1"));
      Table.row(
          List.of(
              matrix.name + ", " + matrix.order(),
              ours.time(),
              Timed.best(() -> Peers.nativeDqds(matrix)).beside(ours)));
    } finally {
      Files.delete(file);
    }
  }

  private static Timed<double[]> run(Path file) throws IOException {
    long start = System.nanoTime();
    Process command =
        new ProcessBuilder(System.getProperty("svals.command"), "--bidiagonal", file.toString())
            .start();
    String text = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Timed<>(text.lines().mapToDouble(Double::parseDouble).toArray(), seconds);
  }
}
