package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.Sides;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.sparse.LinearOperator;
import dev.svals.sparse.SparseSingularValues;
import dev.svals.svd.internal.routes.ProblemFactory;
import dev.svals.svd.internal.routes.SvdRequest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sparse matrices with independent blocks, copies and empty rows and columns, against the dense
 * route. {@code -Dstress.count=1000} is the long run.
 */
class SparseStructureTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("stress.count", 10));
  }

  private static Options top(int k) {
    return Options.defaults().withSelection(Selection.largest(k));
  }

  /** A normalised graph in pieces, a signed pattern, or a ring, whose values are double. */
  private static DMatrixRMaj block(int size, Random random) {
    int kind = random.nextInt(4);
    DMatrixRMaj block = new DMatrixRMaj(size, kind == 2 ? 1 + random.nextInt(size) : size);
    for (int edge = 0; edge < (kind == 2 ? 3 * size : size); edge++) {
      int i = kind == 3 ? edge : random.nextInt(size);
      int j = kind == 3 ? (edge + 1) % size : random.nextInt(block.numCols);
      block.set(i, j, kind == 1 ? random.nextDouble() : kind == 2 ? random.nextGaussian() / 4 : 1);
      if (kind != 2) {
        block.set(j, i, block.get(i, j));
      }
    }
    double[] sums = CommonOps_DDRM.sumRows(block, null).data;
    for (int at = 0; kind != 2 && at < size * size; at++) {
      block.data[at] /= block.data[at] == 0 ? 1 : Math.sqrt(sums[at / size] * sums[at % size]);
    }
    return block;
  }

  /** Blocks with exact and near copies, in shuffled rows and columns, of which many stay empty. */
  private static DMatrixRMaj pieces(Random random) {
    int rows = random.nextInt(305, 360);
    int columns = random.nextInt(305, 360);
    List<Integer> rowOf = shuffled(rows, random);
    List<Integer> columnOf = shuffled(columns, random);
    int used = new int[] {6, 60, 200, 305}[random.nextInt(4)];
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    DMatrixRMaj block = block(1 + random.nextInt(used), random);
    for (int i = 0, j = 0; i + block.numRows <= used; ) {
      double factor = random.nextBoolean() ? 1 : 1 - Math.pow(10, -random.nextDouble(0, 16));
      for (int at = 0; at < block.getNumElements(); at++) {
        int row = rowOf.get(i + at / block.numCols);
        matrix.set(row, columnOf.get(j + at % block.numCols), factor * block.data[at]);
      }
      i += block.numRows;
      j += block.numCols;
      block = random.nextInt(4) > 0 ? block : block(1 + random.nextInt(12), random);
    }
    // A row of tiny entries joins the pieces, so that their copies lie within one block.
    for (int j = random.nextInt(3) == 0 ? 0 : used; j < used; j++) {
      matrix.add(rowOf.get(0), columnOf.get(j), 1e-30);
    }
    return matrix;
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> indices = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(indices, random);
    return indices;
  }

  private static void assertLargest(DMatrixRMaj dense, int k, Decomposition... found) {
    double[] exact = DenseSingularValues.solve(dense, top(k).withRefinement(true)).values();
    double allowed = Judge.limit(dense.numRows, dense.numCols) * Math.max(exact[0], 0x1p-1022);
    for (Decomposition svd : found) {
      assertArrayEquals(exact, svd.values(), allowed, svd.route().toString());
      Judge.assertVectors(dense, svd, exact[0], svd.route().toString());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyCopyIsFoundAcrossAndWithinBlocks(int seed) {
    Random random = new Random(31L * seed * seed + 7919L * seed);
    DMatrixRMaj dense = Judge.scaled(pieces(random), new int[] {0, 0, 1000, -1030}[seed % 4]);
    int k = 1 + random.nextInt(14);
    DMatrixSparseCSC sparse = Judge.sparse(dense);
    Decomposition svd = Svd.decompose(sparse, top(k).withThreads(1));
    assertLargest(dense, k, svd, SparseSingularValues.decompose(sparse, k));
    Decomposition threaded = Svd.decompose(sparse, top(k).withThreads(3));
    assertArrayEquals(svd.values(), threaded.values());
    assertArrayEquals(svd.v().data, threaded.v().data);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void centringSeesTheEmptyRowsAndColumns(int seed) {
    Random random = new Random(-7919L * seed - 1);
    DMatrixRMaj dense = pieces(random);
    int k = 1 + random.nextInt(10);
    DMatrixSparseCSC sparse = Judge.sparse(dense);
    SvdRequest request = LibraryPolicy.request(top(k), SvdRequest.Columns.CENTRED, Sides.BOTH);
    DMatrixRMaj centred = centred(dense);
    assertLargest(centred, k, new ProblemFactory(request).of(sparse).solve().decomposition());

    PcaOptions options =
        seed % 2 == 0 ? PcaOptions.components(k) : PcaOptions.share(random.nextDouble(0.01, 1));
    Pca pca = Pca.of(sparse, options);
    Pca expected = Pca.of(dense, options);
    assertArrayEquals(expected.shares(), pca.shares(), 1e-13);
    assertArrayEquals(expected.means(), pca.means(), 1e-16);
    DMatrixRMaj scores = CommonOps_DDRM.mult(centred, pca.axes(), null);
    assertArrayEquals(scores.data, pca.transform(sparse).data, 1e-14);
    assertArrayEquals(scores.data, pca.transform(dense).data, 1e-14);
    DMatrixRMaj back = CommonOps_DDRM.multTransB(scores, pca.axes(), null);
    CommonOps_DDRM.addEquals(back, CommonOps_DDRM.subtract(dense, centred, null));
    assertArrayEquals(back.data, pca.inverseTransform(scores).data, 1e-13);
  }

  private static DMatrixRMaj centred(DMatrixRMaj matrix) {
    double[] means =
        Arrays.stream(Judge.columnsOf(matrix))
            .mapToDouble(
                column ->
                    Arrays.stream(column)
                        .filter(entry -> entry != 0)
                        .mapToObj(BigDecimal::new)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .divide(BigDecimal.valueOf(column.length), MathContext.DECIMAL128)
                        .doubleValue())
            .toArray();
    DMatrixRMaj centred = matrix.copy();
    Arrays.setAll(centred.data, at -> matrix.data[at] - means[at % means.length]);
    return centred;
  }

  /** Few steps nearly span an invariant subspace, while the Ritz values are still too small. */
  @Test
  void aValueAboveANarrowClusterIsNotMissed() {
    int n = 70;
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      double spread = Math.pow(10, -random.nextDouble(3, 12));
      double[] diagonal = random.doubles(n, 0, spread).toArray();
      diagonal[0] = 1 - Math.pow(10, -random.nextDouble(1, 13));
      int copies = trial % 2 == 0 ? 1 : 3;
      Arrays.fill(diagonal, 1, 1 + copies, 1);
      // The first entry is a block of its own, and tiny ones join all others.
      DMatrixRMaj dense = CommonOps_DDRM.diag(diagonal);
      IntStream.range(2, n).forEach(j -> dense.set(1, j, 1e-30));
      double[] ones = Arrays.copyOfRange(diagonal, 1, 1 + copies);
      double limit = Judge.limit(n, n);
      assertArrayEquals(ones, SparseSingularValues.largest(Judge.sparse(dense), copies), limit);
      assertArrayEquals(ones, Svd.valuesOfOperator(new Both(dense), top(copies)), limit);
    }
  }

  @Test
  void twoBillionEmptyRowsOrColumnsCostNothing() {
    int n = 2_000_000_000;
    DMatrixSparseTriplet wide = new DMatrixSparseTriplet(4, n, 4);
    DMatrixSparseTriplet tall = new DMatrixSparseTriplet(n, 4, 4);
    for (int i = 0; i < 4; i++) {
      double entry = (i % 2 == 0 ? 1 : -1) * (4 - i / 2);
      wide.addItem(i, n - 1 - 1000 * (i / 2), entry);
      tall.addItem(n - 1 - 1000 * i, i / 2, entry);
    }
    double[] exact = {Math.sqrt(32), Math.sqrt(18), 0, 0};
    for (DMatrixSparseTriplet matrix : List.of(wide, tall)) {
      assertArrayEquals(exact, Svd.values(matrix), 1e-14);
      assertArrayEquals(Arrays.copyOf(exact, 3), Svd.values(matrix, top(3)), 1e-14);
      assertArrayEquals(new double[] {0.64, 0.36}, Pca.of(matrix, 2).shares(), 1e-14);
      assertEquals(2, Pca.of(matrix, PcaOptions.share(0.9)).components());
    }
    assertEquals(3, Math.abs(Pca.of(wide, 2).transform(wide).get(3, 1)), 1e-14);
    assertEquals(
        List.of("empty rows and columns dropped", "independent blocks"),
        Svd.solve(wide, top(1)).route().steps().subList(0, 2));
    SvdTest.assertRefused(
        "constant columns", () -> Pca.of(wide, PcaOptions.components(1).withStandardization(true)));
  }

  @Test
  void aRowsScoresAreTheDenseOnesInAnyBatch() {
    DMatrixRMaj fitted = Judge.gaussian(50, 9, 1);
    Arrays.setAll(fitted.data, at -> fitted.data[at] + (at % 9 < 7 ? 1e14 : 0));
    DMatrixRMaj rows = new DMatrixRMaj(512, 9);
    Arrays.setAll(rows.data, at -> (at / 9 >> at % 9) % 2 == 0 ? fitted.data[at % 9] : 0);
    for (boolean standardize : new boolean[] {false, true}) {
      Pca pca = Pca.of(fitted, PcaOptions.components(3).withStandardization(standardize));
      double[][] dense = pca.transform(rows).get2DData();
      double[][] batch = pca.transform(Judge.sparse(rows)).get2DData();
      for (int i = 0; i < rows.numRows; i++) {
        assertArrayEquals(dense[i], batch[i], i % 128 == 0 ? 1e-14 : 1);
        DMatrixRMaj alone = CommonOps_DDRM.extractRow(rows, i, null);
        assertArrayEquals(batch[i], pca.transform(Judge.sparse(alone)).data);
      }
    }
  }

  @Test
  void aShareTakesLanczosOnlyWhileFewComponentsMayReachIt() {
    for (double decay : new double[] {0.9, 1}) {
      Random random = new Random(1);
      DMatrixRMaj rows = new DMatrixRMaj(2000, 700);
      Arrays.setAll(
          rows.data,
          at -> random.nextInt(50) == 0 ? random.nextGaussian() * Math.pow(decay, at % 700) : 0);
      Pca pca = Pca.of(Judge.sparse(rows), PcaOptions.share(0.95));
      assertArrayEquals(Pca.of(rows, PcaOptions.share(0.95)).shares(), pca.shares(), 1e-13);
      assertTrue(pca.components() > 8);
      assertEquals(decay < 1, pca.route().steps().contains("Rayleigh–Ritz"), "" + pca.route());
    }
  }

  /** A matrix that is an operator too, and counts its products. */
  private static final class Both extends DMatrixRMaj implements LinearOperator {
    private static final long serialVersionUID = 1;
    private int products;

    Both(DMatrixRMaj matrix) {
      super(matrix);
    }

    @Override
    public int rows() {
      return numRows;
    }

    @Override
    public int columns() {
      return numCols;
    }

    @Override
    public void multiply(double[] x, double[] y) {
      products++;
      CommonOps_DDRM.mult(this, wrap(x.length, 1, x), wrap(y.length, 1, y));
    }

    @Override
    public void multiplyTransposed(double[] x, double[] y) {
      products++;
      CommonOps_DDRM.multTransA(this, wrap(x.length, 1, x), wrap(y.length, 1, y));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anOperatorMissesNoCopy(int seed) {
    Random random = new Random(104_729L * seed + 5);
    DMatrixRMaj dense = pieces(random);
    int k = 1 + random.nextInt(8);
    assertLargest(dense, k, Svd.decomposeOperator(new Both(dense), top(k)));
  }

  @Test
  void aHankelOperatorTakesFewProducts() {
    double[] noise = Judge.gaussian(1, 700, 1).data;
    Both hankel = new Both(new DMatrixRMaj(300, 400));
    Arrays.setAll(hankel.data, at -> noise[at / 400 + at % 400]);
    double[] dense = Svd.values(hankel, top(10).withRefinement(true));
    assertArrayEquals(
        dense, Svd.valuesOfOperator(hankel, top(10)), Judge.limit(300, 400) * dense[0]);
    assertFalse(hankel.products > 300, hankel.products + " products");
    SvdTest.assertRefused(
        "an operator gives only its largest values",
        () -> Svd.valuesOfOperator(hankel, Options.defaults()));
  }
}
