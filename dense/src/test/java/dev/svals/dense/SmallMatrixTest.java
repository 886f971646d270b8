package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code -Dstress.count=1000000} is the long run. */
class SmallMatrixTest {
  /** A listener leads a small matrix through the general calls. */
  private static final Options WATCHED = Options.defaults().withProgress((stage, fraction) -> {});

  private static void assertContract(DMatrixRMaj matrix, String name) {
    Decomposition svd = DenseSingularValues.decompose(matrix);
    assertTrue(DecompositionTest.share(matrix, svd) <= 1, name);
    Decomposition watched = DenseSingularValues.decompose(matrix, WATCHED);
    assertArrayEquals(DenseSingularValues.of(matrix), svd.values(), name);
    assertArrayEquals(DenseSingularValues.of(matrix.get2DData()), watched.values(), name);
    assertArrayEquals(svd.values(), watched.values(), name);
    assertArrayEquals(svd.u().data, watched.u().data, name);
    assertArrayEquals(
        svd.v().data,
        DenseSingularValues.decompose(matrix, Options.defaults(), Sides.RIGHT).v().data,
        name);
  }

  @Test
  void hardSmallMatricesKeepTheLimitsWithTheSameBitsByEveryCall() {
    for (int seed = 0; seed < Integer.getInteger("stress.count", 3000); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int most = seed % 2 == 0 ? 5 : 17;
      int rows = random.nextInt(1, most);
      assertContract(
          seed % 7 == 0
              ? HardMatrices.bidiagonal(seed % HardMatrices.BIDIAGONAL_KINDS, rows, random)
              : HardMatrices.ofKind(
                  seed % HardMatrices.KINDS, rows, random.nextInt(1, most), random),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource({"16,16", "17,17", "128,16", "129,16", "3,682", "3,683", "2048,1", "2049,1"})
  void soDoThoseOnEitherSideOfEachThreshold(int rows, int columns) {
    for (int kind = 0; kind < HardMatrices.KINDS; kind++) {
      assertContract(
          HardMatrices.ofKind(kind, rows, columns, new SplittableRandom(kind)), "kind " + kind);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 3000})
  void theOrderOfTheRowsDoesNotDecideATie(int rows) {
    // Each row has its mirror image, so the axes are the two diagonals exactly.
    for (int seed = 0; seed < 20; seed++) {
      List<double[]> list = new ArrayList<>();
      for (double[] row : KnownSpectra.gaussian(rows / 2, 2, seed).get2DData()) {
        list.addAll(List.of(row, new double[] {row[1], row[0]}));
      }
      Collections.shuffle(list, new Random(seed));
      DMatrixRMaj matrix = new DMatrixRMaj(list.toArray(new double[0][]));
      for (Selection selection :
          List.of(Selection.all(), Selection.largest(1), Selection.smallest(1))) {
        DMatrixRMaj v =
            DenseSingularValues.decompose(matrix, Options.defaults().withSelection(selection)).v();
        assertTrue(v.get(0, 0) > 0 && v.get(0, v.numCols - 1) > 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3000})
  void entriesThatDifferByMoreThanTheirErrorAreNoTie(int rows) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, 2);
    Arrays.setAll(matrix.data, k -> k % 2 == 0 ? -1 : 1 + 1e-12);
    for (Selection selection : List.of(Selection.all(), Selection.largest(1))) {
      assertTrue(
          DenseSingularValues.decompose(matrix, Options.defaults().withSelection(selection))
                  .v()
                  .get(1, 0)
              > 0);
    }
  }

  @Test
  void columnsInDifferentUnitsKeepTheSmallEntriesOfTheirVectors() {
    double g = 0x1p-46;
    DMatrixRMaj matrix = new DMatrixRMaj(new double[][] {{1, g}, {1, -g}, {1, g / 32}});
    assertEquals(
        1,
        DenseSingularValues.decompose(matrix).solve(new double[] {2, 0, 1 + 1.0 / 32})[0],
        1e-14);
  }

  @Test
  void aShortStreamHasTheSameValuesWithItsVectors() {
    RowAccumulator stream = RowAccumulator.centered(5, Options.defaults());
    for (double[] row : KnownSpectra.gaussian(7, 5, 1).get2DData()) {
      stream.addRow(row);
      assertArrayEquals(stream.singularValues(), stream.decompose().values());
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0", "2,0", "0,2", "1,1", "1,4", "3,3", "8,9", "9,8", "100,3", "20,18"})
  void theAdapterAnswersAsEjmlDoes(int rows, int columns) {
    DMatrixRMaj matrix = KnownSpectra.gaussian(rows, columns, 1);
    for (int flags = 0; flags < 8; flags++) {
      boolean needU = flags % 2 == 1;
      boolean needV = flags / 2 % 2 == 1;
      SingularValueDecomposition_F64<DMatrixRMaj> theirs =
          DecompositionFactory_DDRM.svd(needU, needV, flags >= 4);
      EjmlSvd ours = new EjmlSvd(needU, needV, flags >= 4);
      ours.decompose(KnownSpectra.gaussian(5, 4, 2));
      assertEquals(theirs.decompose(matrix.copy()), ours.decompose(matrix));
      assertEquals(describe(theirs, needU, needV), describe(ours, needU, needV));
      double[] expected = Arrays.copyOf(theirs.getSingularValues(), ours.numberOfSingularValues());
      assertArrayEquals(
          Arrays.stream(expected).sorted().toArray(),
          Arrays.stream(ours.getSingularValues()).sorted().toArray(),
          1e-13);
      if (needU && needV) {
        DMatrixRMaj u = ours.getU(null, false);
        DMatrixRMaj vt = ours.getV(null, true);
        assertArrayEquals(
            matrix.data,
            CommonOps_DDRM.mult(CommonOps_DDRM.mult(u, ours.getW(null), null), vt, null).data,
            1e-13);
        assertArrayEquals(
            CommonOps_DDRM.identity(u.numCols).data,
            CommonOps_DDRM.multTransA(u, u, null).data,
            1e-14);
        assertArrayEquals(
            CommonOps_DDRM.identity(vt.numRows).data,
            CommonOps_DDRM.multTransB(vt, vt, null).data,
            1e-14);
      }
    }
  }

  private static List<Object> describe(
      SingularValueDecomposition_F64<DMatrixRMaj> svd, boolean needU, boolean needV) {
    return List.of(
        svd.numRows(),
        svd.numCols(),
        svd.numberOfSingularValues(),
        svd.isCompact(),
        shape(svd.getW(null)),
        needU ? shape(svd.getU(null, false)) + shape(svd.getU(null, true)) : "",
        needV ? shape(svd.getV(null, false)) + shape(svd.getV(null, true)) : "");
  }

  private static String shape(DMatrixRMaj matrix) {
    return matrix.numRows + " x " + matrix.numCols + ";";
  }

  @Test
  void aReusedAdapterLeavesEarlierValuesAlone() {
    EjmlSvd svd = new EjmlSvd(false, true, true);
    svd.decompose(new DMatrixRMaj(new double[][] {{3, 4}}));
    double[] first = svd.getSingularValues();
    svd.decompose(new DMatrixRMaj(new double[][] {{5, 12}}));
    assertArrayEquals(new double[] {5}, first);
    assertThrows(IllegalArgumentException.class, () -> svd.getU(null, false));
    svd.decompose(CommonOps_DDRM.identity(2));
    assertArrayEquals(new double[] {1, 0, 0, 1}, svd.getW(KnownSpectra.gaussian(2, 2, 1)).data);
    assertFalse(svd.inputModified());
  }
}
