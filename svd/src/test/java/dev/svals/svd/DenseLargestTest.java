package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.ProblemFactory;
import dev.svals.svd.internal.routes.SvdRequest;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** A dense matrix's largest values, by Lanczos steps or by the reduction that they fall back to. */
class DenseLargestTest {
  private static final int ROWS = 720;
  private static final int COLUMNS = 700;
  private static final Options TOP = Options.defaults().withSelection(Selection.largest(3));

  /** A diagonal with these values, multiplied by a reflector on either side. */
  private static DMatrixRMaj reflected(IntToDoubleFunction value) {
    DMatrixRMaj matrix = new DMatrixRMaj(ROWS, COLUMNS);
    for (int i = 0; i < COLUMNS; i++) {
      matrix.set(i, i, value.applyAsDouble(i));
    }
    for (int side = 0; side < 2; side++) {
      double[] sums = CommonOps_DDRM.sumCols(matrix, null).data;
      for (int k = 0; k < matrix.data.length; k++) {
        matrix.data[k] -= 2 * sums[k % matrix.numCols] / matrix.numRows;
      }
      matrix = CommonOps_DDRM.transpose(matrix, null);
    }
    return matrix;
  }

  private static double[] solve(DMatrixRMaj matrix, Options options, Problem.Way way) {
    Problem problem =
        new ProblemFactory(LibraryPolicy.request(options, SvdRequest.Columns.AS_GIVEN, null))
            .of(matrix);
    double[] values = problem.solve().values();
    assertEquals(way, problem.way());
    return values;
  }

  @Test
  void valuesThatStandApartComeFromStepsInAnyShapeAndScale() {
    DMatrixRMaj tall = reflected(i -> 1.0 / (1 + i));
    for (DMatrixRMaj matrix : List.of(tall, CommonOps_DDRM.transpose(tall, null))) {
      for (int exponent : new int[] {0, 1020, -1000}) {
        double norm = Math.scalb(1.0, exponent);
        assertArrayEquals(
            new double[] {norm, norm / 2, norm / 3},
            solve(Judge.scaled(matrix, exponent), TOP, Problem.Way.LANCZOS),
            Judge.limit(ROWS, COLUMNS) * norm);
      }
      Decomposition svd = Svd.decompose(matrix, TOP.withThreads(5));
      Judge.assertVectors(matrix, svd, 1, "steps");
      assertArrayEquals(Svd.decompose(matrix, TOP.withThreads(1)).u().data, svd.u().data);
      assertArrayEquals(Svd.values(matrix, TOP), svd.values());
    }
    solve(tall, TOP.withRefinement(true), Problem.Way.DENSE);
    tall.set(7, 8, Double.NaN);
    SvdTest.assertRefused("matrix[7][8] is NaN", () -> Svd.values(tall, TOP));
  }

  @Test
  void slowStepsGiveWayToTheReduction() {
    DMatrixRMaj flat = reflected(i -> Math.cos(i / 500.0));
    assertEquals(
        "block Lanczos, abandoned → two-stage reduction → bisection",
        Svd.solve(flat, TOP).route().toString());
    assertArrayEquals(
        DenseSingularValues.solve(flat, TOP).values(), solve(flat, TOP, Problem.Way.DENSE));
  }
}
