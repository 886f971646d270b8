package dev.svals.benchmarks;

import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** What costs more than plain values of a dense Gaussian matrix: vectors, and refinement. */
final class DecompositionTable {
  /** Past this long side × short side², EJML takes minutes and is left out. */
  private static final double EJML_WORK = 1e9;

  /** All take turns so many times, so that a busy spell of the machine does not fall on one. */
  private static final int ROUNDS = 4;

  private static final int CHECKED_PAIRS = 10;

  private DecompositionTable() {}

  static void printVectors(List<String> shapes) {
    Table.header(
        List.of("size", "svals", "OpenBLAS dgesdd", "EJML", "10 vectors, over values alone"));
    Options ten = Options.defaults().withSelection(Selection.largest(10));
    for (String shape : shapes) {
      DMatrixRMaj matrix = DenseTable.gaussian(shape);
      double[] columnMajor = CommonOps_DDRM.transpose(matrix, null).data;
      List<Timed<Decomposition>> all = new ArrayList<>();
      List<Timed<double[]>> peer = new ArrayList<>();
      List<Timed<Decomposition>> some = new ArrayList<>();
      List<Timed<double[]>> none = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        all.add(Timed.best(() -> DenseSingularValues.decompose(matrix)));
        peer.add(Timed.best(() -> Peers.nativeThin(columnMajor, matrix.numRows, matrix.numCols)));
        some.add(Timed.best(() -> DenseSingularValues.decompose(matrix, ten)));
        none.add(Timed.best(() -> DenseSingularValues.of(matrix)));
      }
      Timed<Decomposition> ours = Timed.least(all);
      Timed<double[]> lapack = Timed.least(peer);
      Timed<Decomposition> few = Timed.least(some);
      Timed<double[]> alone = Timed.least(none);
      check(matrix, ours.result(), lapack.result());
      check(matrix, few.result(), lapack.result());
      Table.row(
          List.of(
              shape,
              ours.time(),
              lapack.beside(ours),
              (double) matrix.getNumElements() * matrix.numCols > EJML_WORK
                  ? ""
                  : Timed.once(() -> Peers.ejmlThin(matrix)).beside(ours),
              few.beside(alone)));
    }
  }

  static void printRefined(List<String> shapes) {
    Table.header(List.of("size", "svals, refined", "OpenBLAS dgejsv", "svals, certified"));
    for (String shape : shapes) {
      DMatrixRMaj matrix = DenseTable.gaussian(shape);
      double[] columnMajor = CommonOps_DDRM.transpose(matrix, null).data;
      Timed<double[]> refined =
          Timed.best(
              () ->
                  DenseSingularValues.solve(matrix, Options.defaults().withRefinement(true))
                      .values());
      Timed<double[]> certified =
          Timed.best(
              () ->
                  DenseSingularValues.solve(matrix, Options.defaults().withCertification(true))
                      .values());
      Timed<double[]> jacobi =
          Timed.best(() -> Peers.nativeJacobi(columnMajor, matrix.numRows, matrix.numCols));
      double[] plain = Peers.nativeDense(columnMajor, matrix.numRows, matrix.numCols);
      for (Timed<double[]> ours : List.of(refined, certified)) {
        Timed.requireWithin(
            Timed.normwiseError(plain, ours.result()), Timed.promised(plain.length), shape);
      }
      Table.row(List.of(shape, refined.time(), jacobi.beside(refined), certified.time()));
    }
  }

  /** Checks the values against a peer's, and ‖Av − σu‖ for some pairs. */
  private static void check(DMatrixRMaj matrix, Decomposition svd, double[] expected) {
    double[] values = svd.values();
    double allowed = Timed.promised(expected.length);
    Timed.requireWithin(
        Timed.normwiseError(Arrays.copyOf(expected, values.length), values), allowed, "values");
    for (int k = 0; k < values.length; k += Math.max(1, values.length / CHECKED_PAIRS)) {
      DMatrixRMaj residual =
          CommonOps_DDRM.mult(matrix, CommonOps_DDRM.extractColumn(svd.v(), k, null), null);
      CommonOps_DDRM.addEquals(
          residual, -values[k], CommonOps_DDRM.extractColumn(svd.u(), k, null));
      Timed.requireWithin(
          NormOps_DDRM.normF(residual) / values[0] / Timed.EPSILON, allowed, "pair " + k);
    }
  }
}
