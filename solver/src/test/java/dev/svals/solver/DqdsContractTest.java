package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.solver.internal.plan.SmallDqds;
import dev.svals.solver.internal.plan.SolverPlanner;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What both dqds drivers promise, at the orders that they share. */
class DqdsContractTest {
  enum Driver {
    SMALL,
    GENERAL
  }

  /** Returns the values in descending order, or null if the driver declines the matrix. */
  private static double @Nullable [] solve(Driver driver, Bidiagonal matrix) {
    int n = matrix.order();
    if (driver == Driver.GENERAL) {
      // The planner never gives entries in extended precision to the small driver.
      Wide[] q = new Wide[n];
      Wide[] e = new Wide[n - 1];
      Arrays.setAll(q, Entries.of(matrix)::exactQ);
      Arrays.setAll(e, Entries.of(matrix)::exactE);
      return SingularValues.solve(new WideEntries(q, e).behind(matrix), Options.defaults())
          .values();
    }
    SmallDqds dqds = new SmallDqds();
    for (int i = 0; i < n; i++) {
      dqds.diagonal[i] = matrix.diagonal(i);
      dqds.superdiagonal[i] = i < n - 1 ? matrix.superdiagonal(i) : 0;
    }
    double[] values = new double[n];
    return dqds.solve(n, values) ? values : null;
  }

  private static double[] solved(Driver driver, double[] b, double[] c) {
    return Objects.requireNonNull(solve(driver, Bidiagonal.of(b, c)));
  }

  @ParameterizedTest
  @EnumSource(Driver.class)
  void everyFamilyIsWithinTheLimitOfTheReference(Driver driver) {
    int solved = 0;
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(1, SolverPlanner.SMALL_ORDER + 1);
      Bidiagonal matrix = Matrices.ofKind(seed % Matrices.KINDS, n, random);
      double[] values = matrix.isWide() ? null : solve(driver, matrix);
      if (values != null) {
        Accuracy.assertWithin(Rounding.promised(n), matrix, values);
        solved++;
      }
    }
    assertTrue(solved >= 150, "solved " + solved);
  }

  @ParameterizedTest
  @EnumSource(Driver.class)
  void eachSingularBlockGivesOneExactZero(Driver driver) {
    double[] values = solved(driver, new double[] {0, 0, 3, 2, 0}, new double[] {1, 4, 0, 7});
    assertArrayEquals(new double[] {Math.sqrt(53), 5, 1}, Arrays.copyOf(values, 3), 4e-15);
    assertArrayEquals(new double[2], Arrays.copyOfRange(values, 3, 5));
  }

  @ParameterizedTest
  @EnumSource(Driver.class)
  void signsAndPowersOfTwoChangeNoMantissa(Driver driver) {
    SplittableRandom random = new SplittableRandom(2);
    double[] b = random.doubles(12).toArray();
    double[] c = random.doubles(11).toArray();
    double[] expected = Arrays.stream(solved(driver, b, c)).map(x -> x * 0x1p600).toArray();
    Arrays.setAll(b, i -> b[i] * (i % 2 == 0 ? 0x1p600 : -0x1p600));
    Arrays.setAll(c, i -> c[i] * -0x1p600);
    assertArrayEquals(expected, solved(driver, b, c));
  }
}
