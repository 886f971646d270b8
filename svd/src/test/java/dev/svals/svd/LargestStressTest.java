package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.sparse.SparseSingularValues;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.matrices.DenseOperator;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dstress.count=3000} is the long run. */
class LargestStressTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("stress.count", 42));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyWayToTheLargestTripletsKeepsTheLimits(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Spectra kind = Spectra.values()[seed % Spectra.values().length];
    int most = seed % 5 == 0 ? 40 : 420;
    int rows = random.nextInt(most / 4, most);
    DMatrixRMaj dense =
        kind.matrix(rows, random.nextBoolean() ? rows : random.nextInt(most / 4, most), random);
    int k = Math.min(random.nextInt(1, seed % 4 == 0 ? 30 : 12), Math.min(rows, dense.numCols));
    double[] exact =
        DenseSingularValues.solve(dense, Options.defaults().withRefinement(true)).values();
    Options top = Options.defaults().withSelection(Selection.largest(k));
    Triplets steps =
        LargestTriplets.find(new DenseOperator(Views.of(dense)), k, top, Double.POSITIVE_INFINITY);
    Map<String, Decomposition> ways =
        Map.of(
            "sparse steps", SparseSingularValues.decompose(Judge.sparse(dense), k),
            "dense steps",
                Decomposition.of(rows, dense.numCols, steps.values(), steps.u(), steps.v()),
            "front door", Svd.decompose(Judge.sparse(dense), top));
    ways.forEach(
        (way, svd) -> {
          String name = kind + ", " + way;
          assertArrayEquals(
              Arrays.copyOf(exact, k),
              svd.values(),
              Judge.limit(rows, dense.numCols) * exact[0],
              name);
          Judge.assertVectors(dense, svd, exact[0], name);
        });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aToleranceHoldsOnEveryValue(int seed) {
    SplittableRandom random = new SplittableRandom(-1 - seed);
    int order = random.nextInt(100, 300);
    DMatrixRMaj dense =
        Spectra.values()[seed % Spectra.values().length].matrix(order, order, random);
    double tolerance = Math.pow(10, -random.nextDouble(0.5, 12));
    int k = random.nextInt(1, 12);
    double[] exact = DenseSingularValues.of(dense);
    Decomposition svd =
        SparseSingularValues.decompose(
            Judge.sparse(dense), k, Options.defaults().withTolerance(tolerance));
    assertArrayEquals(Arrays.copyOf(exact, k), svd.values(), tolerance * exact[0]);
    Judge.assertVectors(dense, svd, exact[0] * tolerance / Judge.limit(order, order), "tolerance");
  }
}
