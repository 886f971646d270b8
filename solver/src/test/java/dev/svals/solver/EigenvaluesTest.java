package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EigenvaluesTest {
  @Test
  void theLaplacianMatchesItsClosedFormDownToTheSmallestValue() {
    int n = 1000;
    double[] exact = new double[n];
    Arrays.setAll(exact, k -> Math.pow(2 * Math.sin((n - k) * Math.PI / (2 * n + 2)), 2));
    assertTrue(
        Accuracy.difference(
                exact,
                Eigenvalues.ofTridiagonal(Matrices.constant(n, 2), Matrices.constant(n - 1, -1)))
            <= 2 * Accuracy.allowed(n, Method.DQDS));
  }

  @Test
  void aNearlySingularLaplacianMatchesItsClosedForm() {
    int n = 10_000;
    // On this grid 0.6 and 1.2 plus the lift are exact.
    double weight = Math.rint(0.6 * 0x1p52) * 0x1p-52;
    double lift = 45 * 0x1p-52;
    double[] diagonal = Matrices.constant(n, 2 * weight + lift);
    diagonal[0] = weight + lift;
    diagonal[n - 1] = weight + lift;
    double[] exact = new double[n];
    Arrays.setAll(
        exact, k -> lift + weight * Math.pow(2 * Math.sin((n - 1 - k) * Math.PI / (2 * n)), 2));
    double[] off = Matrices.constant(n - 1, -weight);
    assertTrue(
        Accuracy.difference(exact, Eigenvalues.ofTridiagonal(diagonal, off))
            <= 2 * Accuracy.allowed(n, Method.DQDS));
    Options smallest = Options.defaults().withSelection(Selection.smallest(1)).withRefinement(true);
    assertArrayEquals(
        new double[] {lift}, Eigenvalues.ofTridiagonal(diagonal, off, smallest).values());
  }

  @Test
  void aFactorizationThatCancelsInEveryRowIsStillRight() {
    // BᵀB for b = 3 and c = 7, whose pivots lose over two binary places a row.
    int n = 200;
    double[] diagonal = Matrices.constant(n, 58);
    diagonal[0] = 9;
    double[] squares =
        Arrays.stream(SingularValues.solve(Matrices.toeplitz(n, 3, 7), Options.defaults()).values())
            .map(x -> x * x)
            .toArray();
    assertTrue(
        Accuracy.difference(
                squares, Eigenvalues.ofTridiagonal(diagonal, Matrices.constant(n - 1, 21)))
            <= 2 * Accuracy.allowed(n, Method.DQDS));
  }

  @Test
  void anIndefiniteOrSingularMatrixIsRefused() {
    for (double off : new double[] {1, 2}) {
      assertTrue(
          assertThrows(
                  IllegalArgumentException.class,
                  () -> Eigenvalues.ofTridiagonal(new double[] {1, 1}, new double[] {off}))
              .getMessage()
              .contains("diagonal[1]"));
    }
  }

  @Test
  void aQdArrayGivesEigenvalues() {
    double[] exact = {18.14765693565199, 9.655615143337934, 4.459634146039908, 0.7370937749701528};
    double[] q = {1, 4, 9, 16};
    double[] e = {1, 1, 1};
    assertArrayEquals(exact, Eigenvalues.ofQdArray(q, e), 1e-13);
    Spectrum middle =
        Eigenvalues.ofQdArray(
            q,
            e,
            Options.defaults()
                .withSelection(Selection.between(4, 10))
                .withRefinement(true)
                .withCertification(true));
    assertArrayEquals(new double[] {exact[1], exact[2]}, middle.values(), 1e-14);
    assertTrue(middle.lowerBounds()[0] < exact[1] && exact[1] < middle.upperBounds()[0]);
    assertArrayEquals(
        new double[] {3, 2, 1e-320},
        Eigenvalues.ofQdArray(new double[] {2, 1e-320, 3}, new double[2]));
  }
}
