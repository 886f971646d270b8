package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.Decomposition;
import dev.svals.solver.Method;
import dev.svals.solver.Options;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;

/** Each result tells the methods that ran. */
class RouteTest {
  private static final Options PLAIN = Options.defaults();

  private static DMatrixRMaj random(int rows, int columns) {
    return DMatrixRMaj.wrap(
        rows, columns, new SplittableRandom(1).doubles(rows * columns, -1, 1).toArray());
  }

  @Test
  void ofValues() {
    assertEquals(
        "TSQR → two-stage reduction → dqds", Svd.solve(random(400, 170), PLAIN).route().toString());
    assertEquals(
        "double-double reduction → mdLVs → refinement",
        Svd.solve(random(5, 4), PLAIN.withMethod(Method.MDLVS).withRefinement(true))
            .route()
            .toString());
  }

  @Test
  void ofVectors() {
    assertEquals(
        "small-matrix reduction → dqds → QR iteration for the vectors",
        Svd.decompose(random(3, 3)).route().toString());
    String unblocked = "unblocked reduction → dqds → twisted factorizations → back-transformation";
    Decomposition real = Svd.decompose(random(20, 20));
    assertEquals(unblocked, real.withRankTolerance(0.1).route().toString());
    ZMatrixRMaj complex = new ZMatrixRMaj(20, 20, true, random(20, 40).data);
    assertEquals(unblocked, Svd.decompose(complex).route().toString());
    assertEquals("TSQR → " + unblocked, Pca.of(random(200, 20), 20).route().toString());
    assertEquals(
        "given factors",
        Decomposition.of(20, 20, real.values(), real.u(), real.v()).route().toString());
  }

  @Test
  void ofAFit() {
    assertEquals(
        "TSQR → unblocked reduction → dqds → back-substitution",
        LeastSquares.of(random(300, 20), random(300, 1).data).route().toString());
  }

  @Test
  void aBidiagonalMatrixComesInByTheFrontDoor() {
    Bidiagonal ones = Bidiagonal.of(new double[] {1, 1}, new double[] {1});
    double golden = (1 + Math.sqrt(5)) / 2;
    assertArrayEquals(new double[] {golden, 1 / golden}, Svd.values(ones), 1e-15);
    Decomposition svd = Svd.decompose(ones);
    Judge.assertVectors(new DMatrixRMaj(new double[][] {{1, 1}, {0, 1}}), svd, 1, "ones");
    assertEquals("dqds → twisted factorizations", svd.route().toString());
    SvdTest.assertRefused(
        "a decomposition holds no bounds: Svd.solve gives them",
        () -> Svd.decompose(ones, PLAIN.withCertification(true)));
  }
}
