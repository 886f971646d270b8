package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.bisection.Brackets;
import dev.svals.solver.internal.bisection.Certifier;
import dev.svals.solver.internal.bisection.SturmCounter;
import dev.svals.solver.internal.qd.Quantity;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingTest {
  private static final Bidiagonal MATRIX = Matrices.uniform(400, 10);
  private static final Options REFINED = Options.defaults().withRefinement(true);

  private static double[] select(Bidiagonal matrix, Selection selection) {
    return SingularValues.solve(matrix, REFINED.withSelection(selection)).values();
  }

  @Test
  void theCertifierCorrectsWrongValues() {
    Reference reference = new Reference(MATRIX);
    for (double factor : new double[] {1 + 1e-11, 1 - 1e-11, 0.5, 1e10, 0, Double.NaN}) {
      double[] values = Arrays.stream(select(MATRIX, Selection.all())).sorted().toArray();
      values[200] *= factor;
      SturmCounter counter = new SturmCounter(Entries.of(MATRIX), Quantity.SINGULAR_VALUE);
      Brackets enclosures =
          Certifier.enclose(
              counter, new Span(0, 400), values, new Execution(new ThreadTeam(1), fraction -> {}));
      assertTrue(reference.isBetween(199, enclosures.lower[200], enclosures.upper[200]));
      assertTrue(reference.isNear(199, values[200], 1));
    }
  }

  /**
   * All squares round one way, so counts in double misplace the smallest value by many ε. Some of
   * these guesses have the certifier count between that place and the true one.
   */
  @Test
  void anIntervalAllowsForTheRoundingOfItsCounts() {
    int n = 400;
    Bidiagonal matrix = Matrices.toeplitz(n, 1.1, Math.nextUp(1.1));
    double smallest = select(matrix, Selection.smallest(1))[0];
    assertTrue(new Reference(matrix).isNear(n - 1, smallest, 1));
    SturmCounter counter = new SturmCounter(Entries.of(matrix), Quantity.SINGULAR_VALUE);
    Execution execution = new Execution(new ThreadTeam(1), fraction -> {});
    for (int off = -5 * n; off <= 5 * n; off += 8) {
      double[] guess = {smallest * (1 + off * Reference.EPSILON)};
      Brackets interval = Certifier.enclose(counter, new Span(0, 1), guess, execution);
      assertTrue(interval.lower[0] <= smallest && smallest <= interval.upper[0], off + " ε off");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 16, 17, 100, 400})
  void subsetsAreTheEndsOfTheSpectrum(int k) {
    double[] all = select(MATRIX, Selection.all());
    assertTrue(
        Accuracy.difference(Arrays.copyOf(all, k), select(MATRIX, Selection.largest(k))) <= 1);
    assertTrue(
        Accuracy.difference(
                Arrays.copyOfRange(all, 400 - k, 400), select(MATRIX, Selection.smallest(k)))
            <= 1);
  }

  @Test
  void aFewValuesTakeNoSweepAndCanBeCertified() {
    Spectrum few =
        SingularValues.solve(
            MATRIX, Options.defaults().withSelection(Selection.largest(3)).withCertification(true));
    assertEquals(0, few.statistics().sweeps());
    assertTrue(new Reference(MATRIX).isBetween(2, few.lowerBounds()[2], few.upperBounds()[2]));
  }

  @Test
  void theSensitiveSmallestValuesOfALargeMatrixAreRight() {
    Bidiagonal matrix = Matrices.ofKind(8, 300_000, new SplittableRandom(5));
    double[] smallest =
        SingularValues.solve(matrix, Options.defaults().withSelection(Selection.smallest(3)))
            .values();
    Reference reference = new Reference(matrix);
    for (int i = 0; i < 3; i++) {
      assertTrue(reference.isNear(matrix.order() - 3 + i, smallest[i], 1));
    }
  }

  @Test
  void aRangeIncludesItsEnds() {
    Bidiagonal diagonal = Bidiagonal.of(new double[] {0, 0.1, 0.2, 0.3, 0.4}, new double[4]);
    assertArrayEquals(new double[] {0.3, 0.2, 0.1}, select(diagonal, Selection.between(0.1, 0.3)));
    assertArrayEquals(new double[] {0}, select(diagonal, Selection.between(0, 0)));
    assertArrayEquals(new double[0], select(diagonal, Selection.between(1, 2)));
    assertEquals(5, select(diagonal, Selection.smallest(9)).length);
    assertEquals(2, SingularValues.countBelow(diagonal, 0.2));
    assertThrows(IllegalArgumentException.class, () -> Selection.between(2, 1));
  }

  @Test
  void anExactValueOnTheEndOfARangeIsInsideIt() {
    for (int k = 1; k <= 300; k++) {
      Bidiagonal row = Bidiagonal.ofWide(new double[] {3.0 * k}, new double[] {4.0 * k});
      double[] exact = {5.0 * k};
      assertArrayEquals(exact, select(row, Selection.between(5.0 * k, 1e4)));
      assertArrayEquals(exact, select(row, Selection.between(0, 5.0 * k)));
      assertEquals(0, SingularValues.countBelow(row, 5.0 * k));
      assertEquals(1, SingularValues.countBelow(row, Math.nextUp(5.0 * k)));
    }
  }

  @Test
  void eachRefinedValueIsFoundBetweenItselfAndItself() {
    for (int seed = 0; seed < 150; seed++) {
      Bidiagonal matrix = Matrices.ofKind(seed % Matrices.KINDS, 25, new SplittableRandom(seed));
      double[] all = select(matrix, Selection.all());
      for (double value : all) {
        assertArrayEquals(
            Arrays.stream(all).filter(other -> other == value).toArray(),
            select(matrix, Selection.between(value, value)),
            "seed " + seed);
      }
    }
  }

  @Test
  void theConditionNumberDoesNotDependOnTheScale() {
    // σ_max < 3 and σ_min ≈ 1.5·2⁻⁹⁹
    double expected = SingularValues.conditionNumber(Matrices.toeplitz(100, 1, 2));
    assertEquals(0x1p100, expected / 2, 1e-3 * 0x1p100);
    for (double scale : new double[] {0x1p-1070, 0x1p-997, 0x1.8p1022}) {
      double actual = SingularValues.conditionNumber(Matrices.toeplitz(100, scale, 2 * scale));
      assertEquals(1, actual / expected, 4 * Reference.EPSILON);
    }
  }

  @Test
  void normAndConditionMatchTheClosedForm() {
    int n = 100_000;
    Bidiagonal ones = Matrices.toeplitz(n, 1, 1);
    double largest = 2 * Math.cos(Math.PI / (2 * n + 1));
    assertEquals(largest, SingularValues.norm2(ones), 4 * Reference.EPSILON);
    assertEquals(
        1,
        SingularValues.conditionNumber(ones) / (largest / (2 * Math.sin(Math.PI / (4 * n + 2)))),
        4 * Reference.EPSILON);
    assertEquals(
        Double.POSITIVE_INFINITY, SingularValues.conditionNumber(Matrices.toeplitz(3, 0, 1)));
  }
}
