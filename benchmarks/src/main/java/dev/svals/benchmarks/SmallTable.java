package dev.svals.benchmarks;

import dev.svals.dense.EjmlSvd;
import dev.svals.svd.Svd;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** Small Gaussian matrices by the thousand, beside EJML's own decomposition, which is reused. */
final class SmallTable {
  /** So many different matrices keep the processor from learning their branches. */
  private static final int MATRICES = 2000;

  private static final int ROUNDS = 30;

  private SmallTable() {}

  static void print(List<String> shapes) {
    for (boolean vectors : new boolean[] {false, true}) {
      Table.header(List.of(vectors ? "with vectors" : "values", "EjmlSvd", "EJML", "Svd"));
      shapes.forEach(shape -> measure(shape, vectors, ROUNDS / 3));
      double logs = 0;
      for (String shape : shapes) {
        List<Timed<Double>> times = measure(shape, vectors, ROUNDS);
        Timed<Double> ours = times.get(0);
        Table.row(
            List.of(shape, ours.time(), times.get(1).beside(ours), times.get(2).beside(ours)));
        logs += Math.log(times.get(1).seconds() / ours.seconds());
      }
      Table.row(List.of("geometric mean", "", Table.ratio(Math.exp(logs / shapes.size())), ""));
    }
  }

  /** The three take turns. Each gives the mean of the largest values, which must agree. */
  private static List<Timed<Double>> measure(String shape, boolean vectors, int rounds) {
    DMatrixRMaj first = DenseTable.gaussian(shape);
    Random random = new Random(1);
    List<DMatrixRMaj> matrices =
        Stream.generate(
                () ->
                    RandomMatrices_DDRM.rectangleGaussian(
                        first.numRows, first.numCols, 0, 1, random))
            .limit(MATRICES)
            .toList();
    List<ToDoubleFunction<DMatrixRMaj>> sides =
        List.of(
            reused(new EjmlSvd(vectors, vectors, true), vectors),
            reused(
                DecompositionFactory_DDRM.svd(first.numRows, first.numCols, vectors, vectors, true),
                vectors),
            vectors
                ? matrix -> Svd.decompose(matrix).values()[0]
                : matrix -> Svd.values(matrix)[0]);
    List<Timed<Double>> least = new ArrayList<>();
    for (int turn = 0; turn < rounds * sides.size(); turn++) {
      ToDoubleFunction<DMatrixRMaj> side = sides.get(turn % sides.size());
      Timed<Double> run = Timed.once(() -> matrices.stream().mapToDouble(side).sum());
      Timed<Double> each = new Timed<>(run.result() / MATRICES, run.seconds() / MATRICES);
      if (turn < sides.size()) {
        least.add(each);
      }
      least.set(turn % sides.size(), Timed.least(List.of(each, least.get(turn % sides.size()))));
      Timed.requireWithin(
          Math.abs(each.result() / least.get(0).result() - 1) / Timed.EPSILON,
          Timed.promised(1),
          shape);
    }
    return least;
  }

  private static ToDoubleFunction<DMatrixRMaj> reused(
      SingularValueDecomposition_F64<DMatrixRMaj> svd, boolean vectors) {
    DMatrixRMaj copy = new DMatrixRMaj(0, 0);
    DMatrixRMaj u = new DMatrixRMaj(0, 0);
    DMatrixRMaj v = new DMatrixRMaj(0, 0);
    return matrix -> {
      if (svd.inputModified()) {
        copy.setTo(matrix);
      }
      svd.decompose(svd.inputModified() ? copy : matrix);
      if (vectors) {
        svd.getU(u, false);
        svd.getV(v, false);
      }
      double largest = 0;
      for (int i = 0; i < svd.numberOfSingularValues(); i++) {
        largest = Math.max(largest, svd.getSingularValues()[i]);
      }
      return largest;
    };
  }
}
