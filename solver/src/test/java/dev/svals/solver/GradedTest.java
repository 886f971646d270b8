package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.bisection.SturmCheck;
import dev.svals.solver.internal.qd.DoubleDoubleDqd;
import dev.svals.solver.internal.qd.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts that leave rows out, and blocks that are split before the iteration. */
class GradedTest {
  private static final Options REFINED = Options.defaults().withRefinement(true);

  /** A random walk; by the style, d = e, d dominates, e dominates, or neither does. */
  private static Bidiagonal walk(int n, double step, int style, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] b = new double[n];
    double[] c = new double[n];
    double height = 0;
    for (int i = 0; i < n; i++) {
      height = Math.max(-150, Math.min(150, height + step * random.nextGaussian()));
      b[i] = Math.pow(10, height) * (style >= 2 ? random.nextDouble() : 1);
      c[i] = Math.pow(10, height) * (style % 2 == 1 ? random.nextDouble() : 1);
    }
    return Bidiagonal.of(b, Arrays.copyOf(c, n - 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void everyRouteAgreesWithTheReferenceOnAnyThreads(int style) {
    for (double step : new double[] {0.2, 1, 5}) {
      int n = 700;
      Bidiagonal matrix = walk(n, step, style, style);
      Reference reference = new Reference(matrix);
      double[] exact = SingularValues.solve(matrix, REFINED.withThreads(1)).values();
      assertArrayEquals(exact, SingularValues.solve(matrix, REFINED.withThreads(3)).values());
      Spectrum certified = SingularValues.solve(matrix, Options.defaults().withCertification(true));
      for (int i = 0; i < n; i += 7) {
        assertTrue(reference.isNear(i, exact[i], 0.51));
        assertTrue(reference.isBetween(i, certified.lowerBounds()[i], certified.upperBounds()[i]));
      }
      assertTrue(Accuracy.difference(exact, certified.values()) < Accuracy.allowed(n, Method.DQDS));
      Options range = Options.defaults().withSelection(Selection.between(exact[305], exact[300]));
      assertArrayEquals(
          Arrays.copyOfRange(exact, 300, 306), SingularValues.solve(matrix, range).values());
    }
  }

  /** Beside the next q, the entries of the chunk before the jump are too small to be held. */
  @ParameterizedTest
  @ValueSource(doubles = {1e135, 4e135, 1e140, 1e300})
  void rowsJustBeforeAHugeJumpAreNotTakenForZero(double large) {
    double[] b = new double[64];
    Arrays.setAll(b, i -> i < 40 ? 0.7 : i < 48 ? 1.3 : large);
    double[] c = Arrays.stream(b, 0, 63).map(x -> 0.8 * x).toArray();
    assertEachValueIsRightByItself(Bidiagonal.of(b, c), 16, 26);
  }

  /** Far above the last rows' values, s/μ rises to about 2¹⁰⁰⁰ and falls by more than 2¹⁰²⁴. */
  @ParameterizedTest
  @ValueSource(doubles = {490, 500, 505, 508})
  void aDampingThatOverflowsAllowsNoCut(double rise) {
    double[] b = new double[136];
    double[] c = new double[135];
    Arrays.setAll(b, i -> i < 128 ? 0x1p600 : 1);
    Arrays.setAll(c, i -> b[i] * Math.pow(2, i < 64 ? rise / 64 : i < 128 ? -514.0 / 64 : -1));
    assertEachValueIsRightByItself(Bidiagonal.of(b, c), 128, 136);
  }

  /** A selection of one value counts at close points, which leaves out the most rows. */
  private static void assertEachValueIsRightByItself(Bidiagonal matrix, int from, int to) {
    Reference reference = new Reference(matrix);
    double[] all = SingularValues.solve(matrix, Options.defaults()).values();
    Accuracy.assertWithin(Accuracy.allowed(all.length, Method.DQDS), matrix, all);
    for (int i = from; i < to; i++) {
      Selection near = Selection.between(all[i] * (1 - 1e-9), all[i] * (1 + 1e-9));
      Spectrum one =
          SingularValues.solve(matrix, REFINED.withCertification(true).withSelection(near));
      assertEquals(1, one.values().length);
      assertTrue(reference.isNear(i, one.values()[0], 0.51));
      assertTrue(reference.isBetween(i, one.lowerBounds()[0], one.upperBounds()[0]));
    }
  }

  /** Each value in turn, so also those at either end of every block that the iteration makes. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aPlantedWrongValueIsCaughtWhereverItLies(int style) {
    Bidiagonal matrix = walk(240, 2, style, 7);
    assertTrue(SingularValues.solve(matrix, Options.defaults()).statistics().splits() > 5);
    assertEveryPlantedValueIsMended(Entries.of(matrix), matrix);
  }

  @Test
  void aPlantedWrongValueIsCaughtOnEitherSideOfAPresplit() {
    double[] b = new SplittableRandom(2).doubles(150).toArray();
    Bidiagonal matrix = Bidiagonal.of(b, Matrices.constant(149, 1e-6));
    DoubleDoubleDqd swept = new DoubleDoubleDqd(Entries.of(matrix));
    List<Span> pieces = List.of(new Span(0, 150));
    for (int sweep = 0; sweep < 20; sweep++) {
      List<Span> next = new ArrayList<>();
      pieces.forEach(piece -> swept.sweep(piece, next));
      pieces = next;
    }
    assertTrue(pieces.size() > 3);
    assertEveryPlantedValueIsMended(swept, matrix);
  }

  private static void assertEveryPlantedValueIsMended(Entries checked, Bidiagonal matrix) {
    int n = matrix.order();
    double promised = Accuracy.allowed(n, Method.DQDS);
    double[] descending = SingularValues.solve(matrix, REFINED).values();
    Accuracy.assertWithin(1, matrix, descending);
    double[] exact = Arrays.stream(descending).sorted().toArray();
    double[] factors = {1 + 2 * promised * Reference.EPSILON, 1 - 1e-9, 1e3};
    for (int k = 0; k < n; k++) {
      double[] values = exact.clone();
      // A copy of its neighbour is a true value, which only its index shows to be wrong.
      values[k] = k % 4 == 3 ? exact[k - 1] : exact[k] * factors[k % 4];
      new SturmCheck(checked, Quantity.SINGULAR_VALUE, promised)
          .finish(values, 0, new ThreadTeam(1));
      assertTrue(Accuracy.difference(exact, values) <= promised / 2, "value " + k);
    }
  }

  /** The squares of 1.1 all round one way, which sweeps in double would leave in the result. */
  @Test
  void aPresplitKeepsTheSensitiveValueOfAToeplitzBlock() {
    int n = 4000;
    int m = 1200;
    SplittableRandom random = new SplittableRandom(4);
    double[] b = new double[n];
    double[] c = new double[n - 1];
    Arrays.setAll(b, i -> i < m ? 1.1 : 1e-5 * random.nextDouble());
    Arrays.setAll(c, i -> i < m - 1 ? 1.1 : 1e-13);
    List<Pass> trace = new ArrayList<>();
    double[] values =
        SingularValues.solve(Bidiagonal.of(b, c), Options.defaults().withTrace(trace::add))
            .values();
    assertTrue(IntStream.range(0, 10).allMatch(k -> trace.get(k).sweeps() == 1));
    assertEquals(1, values[m - 1] / (2.2 * Math.sin(Math.PI / (4 * m + 2))), 8 * Reference.EPSILON);
  }
}
