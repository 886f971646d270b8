package dev.svals.benchmarks;

import dev.svals.dense.DenseSingularValues;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The first call in a fresh JVM, with and without the vector module, beside a warm dgesdd. */
public final class FirstCallTable {
  private static final int RUNS = 7;

  private FirstCallTable() {}

  /** The fresh JVM: prints the seconds that its first call took, and the values. */
  public static void main(String[] words) {
    DMatrixRMaj matrix = DenseTable.gaussian(words[0]);
    Timed<double[]> call = Timed.once(() -> DenseSingularValues.of(matrix));
    System.out.println(call.seconds());
    Arrays.stream(call.result()).forEach(System.out::println);
  }

  static void print(List<String> shapes) throws IOException {
    Table.header(List.of("size", "OpenBLAS dgesdd", "no flag", "vector module"));
    for (String shape : shapes) {
      DMatrixRMaj matrix = DenseTable.gaussian(shape);
      double[] columnMajor = CommonOps_DDRM.transpose(matrix, null).data;
      Timed<double[]> lapack =
          Timed.best(() -> Peers.nativeDense(columnMajor, matrix.numRows, matrix.numCols));
      List<String> cells = new ArrayList<>(List.of(shape, lapack.time()));
      for (List<String> flags :
          List.of(List.<String>of(), List.of("--add-modules=jdk.incubator.vector"))) {
        double least = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
          least = Math.min(least, firstCall(shape, flags, lapack.result()));
        }
        cells.add(Table.number(least * 1e3) + " ms, " + Table.ratio(lapack.seconds() / least));
      }
      Table.row(cells);
    }
  }

  private static double firstCall(String shape, List<String> flags, double[] expected)
      throws IOException {
    List<String> command = new ArrayList<>(flags);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-cp", System.getProperty("java.class.path"), FirstCallTable.class.getName(), shape));
    Process jvm =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    double[] numbers =
        new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .mapToDouble(Double::parseDouble)
            .toArray();
    Timed.requireWithin(
        Timed.normwiseError(expected, Arrays.copyOfRange(numbers, 1, numbers.length)),
        Timed.promised(expected.length),
        shape);
    return numbers[0];
  }
}
