package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import java.util.List;
import org.ejml.data.BMatrixRMaj;
import org.ejml.data.CMatrixRMaj;
import org.ejml.data.DMatrix3x3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.FMatrixRMaj;
import org.ejml.data.FMatrixSparseCSC;
import org.ejml.data.FMatrixSparseTriplet;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The kinds of matrix that {@link Svd} takes, and what it refuses. */
class SvdTest {
  private static final double[][] ROWS = {{2, 0, 1}, {0, 0, 0}, {1, 0, 2}};
  private static final double[] VALUES = {3, 1, 0};

  @Test
  void everyKindOfMatrixHasTheSameValues() {
    DMatrixRMaj dense = new DMatrixRMaj(ROWS);
    FMatrixRMaj floats = new FMatrixRMaj(3, 3);
    FMatrixSparseCSC sparseFloats = new FMatrixSparseCSC(3, 3);
    FMatrixSparseTriplet listedFloats = new FMatrixSparseTriplet(3, 3, 0);
    CMatrixRMaj complex = new CMatrixRMaj(3, 3);
    DMatrixSparseTriplet halves = new DMatrixSparseTriplet(3, 3, 0);
    DMatrix3x3 fixed = new DMatrix3x3();
    for (int k = 8; k >= 0; k--) {
      float entry = (float) dense.data[k];
      floats.set(k / 3, k % 3, entry);
      sparseFloats.set(k / 3, k % 3, entry);
      listedFloats.addItem(k / 3, k % 3, entry);
      complex.set(k / 3, k % 3, 0, entry);
      fixed.set(k / 3, k % 3, entry);
      halves.addItem(k / 3, k % 3, entry / 2);
      halves.addItem(k / 3, k % 3, entry / 2);
    }
    for (Matrix matrix :
        List.of(
            dense,
            Judge.sparse(dense),
            floats,
            sparseFloats,
            listedFloats,
            complex,
            halves,
            fixed)) {
      assertArrayEquals(
          VALUES, Svd.values(matrix), 3 * Judge.limit(3, 3), matrix.getClass().getName());
    }
    assertArrayEquals(Svd.values(dense), Svd.values(ROWS));
    assertArrayEquals(Svd.decompose(dense).u().data, Svd.decompose(ROWS).u().data);
    BMatrixRMaj bits = new BMatrixRMaj(1, 5);
    bits.fill(true);
    bits.set(0, 1, false);
    assertArrayEquals(new double[] {2}, Svd.values(bits), 2 * Judge.limit(1, 1));
  }

  @Test
  void emptyMatricesHaveNoValues() {
    for (Matrix matrix :
        List.of(new DMatrixRMaj(0, 3), new DMatrixSparseCSC(3, 0), new ZMatrixRMaj(0, 0))) {
      assertArrayEquals(new double[0], Svd.values(matrix));
    }
    assertEquals(3, Svd.decompose(new DMatrixSparseCSC(0, 3)).nullSpace().numCols);
  }

  @Test
  void whatNoRouteCanAnswerIsRefusedInTheWordsOfTheLibrary() {
    DMatrixSparseCSC large = new DMatrixSparseCSC(100_000, 100_000);
    large.set(0, 99_999, 2);
    large.set(99_999, 0, 1);
    assertRefused("Selection.largest(k) keeps", () -> Svd.values(large));
    Options top = Options.defaults().withSelection(Selection.largest(2));
    assertRefused("without refinement", () -> Svd.values(large, top.withRefinement(true)));
    assertArrayEquals(new double[] {2, 1}, Svd.values(large, top), 1e-14);
    assertRefused("complex vectors", () -> Svd.decompose((Matrix) new ZMatrixRMaj(2, 2)));
    assertRefused("no bounds", () -> Svd.decompose(ROWS, top.withCertification(true)));
    assertRefused("59999 vectors", () -> Svd.decompose(Judge.gaussian(1, 60_000, 1)).nullSpace());
    assertRefused("matrix is null", () -> Svd.values((Matrix) null));
    assertRefused("options is null", () -> Svd.values(ROWS, null));
    assertRefused("sides is null", () -> Svd.decompose(ROWS, top, null));
  }

  static void assertRefused(String words, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
