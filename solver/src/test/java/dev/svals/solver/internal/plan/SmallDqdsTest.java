package dev.svals.solver.internal.plan;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** {@code -Dstress.count=1000000} is the long run. */
class SmallDqdsTest {
  private final SmallDqds dqds = new SmallDqds();
  private final double[] values = new double[SolverPlanner.SMALL_ORDER];

  @Test
  void aBidiagonalOfOnesHasItsClosedFormInAFewSweeps() {
    for (int n = 1; n <= SolverPlanner.SMALL_ORDER; n++) {
      Arrays.fill(dqds.diagonal, 1);
      Arrays.fill(dqds.superdiagonal, 1);
      assertTrue(dqds.solve(n, values));
      assertTrue(dqds.sweeps() <= 5 * n);
      for (int k = 1; k <= n; k++) {
        double exact = 2 * Math.sin((2 * n + 1 - 2 * k) * Math.PI / (4 * n + 2));
        assertEquals(exact, values[k - 1], 6 * EPSILON * exact);
      }
    }
  }

  /** No count checks these values, so half of the limit must do here. */
  @Test
  void periodicClusteredGradedAndSingularMatricesStayWithinHalfTheLimit() {
    for (int seed = 0; seed < Integer.getInteger("stress.count", 6000); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(1, SolverPlanner.SMALL_ORDER + 1);
      double[] period = random.doubles(2 * random.nextInt(1, 4), 0, 2).toArray();
      double small = Math.pow(10, -random.nextDouble(16));
      int cut = 2 * random.nextInt(n);
      for (int k = 0; k < 2 * n; k++) {
        (k % 2 == 0 ? dqds.diagonal : dqds.superdiagonal)[k / 2] =
            switch (seed % 6) {
              case 0 -> random.nextDouble(-1, 1);
              case 1 -> period[k % period.length];
              case 2 -> k % 2 == 0 ? 1 + small * random.nextInt(2) : small;
              case 3 -> Math.pow(small, Math.abs(k - cut) / 8.0);
              case 4 -> random.nextInt(3);
              default -> k < cut ? period[k % 2] : small * period[period.length - 1 - k % 2];
            };
      }
      Bidiagonal matrix =
          Bidiagonal.of(Arrays.copyOf(dqds.diagonal, n), Arrays.copyOf(dqds.superdiagonal, n - 1));
      double[] counted =
          SingularValues.solve(matrix, Options.defaults().withRefinement(true)).values();
      if (!dqds.solve(n, values)) {
        assertTrue(
            n > SolverPlanner.SMALL_ORDER_AT_ANY_CONDITION
                && counted[n - 1] <= 0x1p-11 * counted[0],
            "seed " + seed);
        continue;
      }
      for (int i = 0; i < n; i++) {
        assertEquals(
            counted[i], values[i], Rounding.promised(n) / 2 * EPSILON * counted[i], "seed " + seed);
      }
    }
  }

  @Test
  void aValueThatUnderflowsIsDeclinedAndNotTakenForZero() {
    Arrays.fill(dqds.diagonal, 1e-60);
    Arrays.fill(dqds.superdiagonal, 1);
    assertFalse(dqds.solve(5, values));
    dqds.diagonal[4] = 0;
    assertTrue(dqds.solve(5, values));
    assertArrayEquals(new double[] {1, 1, 1, 1, 0}, Arrays.copyOf(values, 5), 2 * EPSILON);
  }

  @Test
  void aLongToeplitzMatrixWithATinyValueIsLeftToTheCounts() {
    Arrays.fill(dqds.diagonal, 1);
    Arrays.fill(dqds.superdiagonal, 2);
    assertTrue(dqds.solve(SolverPlanner.SMALL_ORDER_AT_ANY_CONDITION, values));
    assertFalse(dqds.solve(SolverPlanner.SMALL_ORDER_AT_ANY_CONDITION + 1, values));
  }
}
