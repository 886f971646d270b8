package dev.svals.benchmarks;

import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.Reduction;
import dev.svals.solver.Options;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojalgo.matrix.store.R064Store;

/** Dense Gaussian matrices, values only, on all cores. Each peer gets its own storage order. */
final class DenseTable {
  /** Past this long side × short side², the Java peers take minutes and are left out. */
  private static final double JAVA_PEER_WORK = 2e9;

  private DenseTable() {}

  /** Returns a Gaussian matrix of the shape "ROWSxCOLUMNS", or "ORDER". */
  static DMatrixRMaj gaussian(String shape) {
    String[] sides = shape.split("x", -1);
    DMatrixRMaj matrix =
        new DMatrixRMaj(Integer.parseInt(sides[0]), Integer.parseInt(sides[sides.length - 1]));
    Random random = new Random(1);
    Arrays.setAll(matrix.data, i -> random.nextGaussian());
    return matrix;
  }

  static void printPeers(List<String> shapes) {
    Table.header(
        List.of(
            "size", "svals", "OpenBLAS dgesdd", "EJML", "ojAlgo", "difference from dgesdd in eps"));
    for (String shape : shapes) {
      DMatrixRMaj matrix = gaussian(shape);
      int rows = matrix.numRows;
      int columns = matrix.numCols;
      double[] columnMajor = CommonOps_DDRM.transpose(matrix, null).data;
      Timed.best(() -> DenseSingularValues.of(matrix));
      Timed<double[]> ours = Timed.best(() -> DenseSingularValues.of(matrix));
      Timed<double[]> lapack = Timed.best(() -> Peers.nativeDense(columnMajor, rows, columns));
      double difference =
          Timed.requireWithin(
              Timed.normwiseError(lapack.result(), ours.result()),
              Timed.promised(Math.min(rows, columns)),
              shape);
      boolean all = (double) rows * columns * Math.min(rows, columns) < JAVA_PEER_WORK;
      R064Store store = R064Store.FACTORY.make(all ? rows : 1, all ? columns : 1);
      System.arraycopy(columnMajor, 0, store.data, 0, store.data.length);
      Table.row(
          List.of(
              rows + " x " + columns,
              ours.time(),
              lapack.beside(ours),
              all ? Timed.best(() -> Peers.ejmlDense(matrix)).beside(ours) : "",
              all ? Timed.best(() -> Peers.ojAlgoDense(store)).beside(ours) : "",
              Table.error(difference)));
    }
  }

  static void printCrossover(List<String> shapes) {
    Table.header(List.of("size", "auto", "ejml", "blocked"));
    for (String shape : shapes) {
      DMatrixRMaj matrix = gaussian(shape);
      Table.row(
          Stream.concat(
                  Stream.of(shape),
                  Arrays.stream(Reduction.values())
                      .map(
                          reduction ->
                              Timed.best(() -> reduction.bidiagonalize(matrix, Options.defaults()))
                                  .time()))
              .toList());
    }
  }
}
