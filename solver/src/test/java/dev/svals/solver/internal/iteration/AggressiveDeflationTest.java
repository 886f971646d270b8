package dev.svals.solver.internal.iteration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Accuracy;
import dev.svals.solver.Blocks;
import dev.svals.solver.Matrices;
import dev.svals.solver.Method;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Statistics;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.WorkCounters;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AggressiveDeflationTest {
  private static final int ORDER = 100;
  private static final int WIDTH = 16;

  @ParameterizedTest
  @EnumSource(Method.class)
  void mostValuesOfAToeplitzMatrixComeEarly(Method method) {
    Statistics counts =
        SingularValues.solve(Matrices.toeplitz(1000, 2, 1), Options.defaults().withMethod(method))
            .statistics();
    assertTrue(counts.earlyDeflations() > 500, counts.toString());
  }

  /** The check by counts would mend a wrong value, so here the window works alone. */
  @Test
  void aMovingWindowTakesRightValuesAndLeavesTheOthers() {
    Bidiagonal matrix = slope(-1);
    QdArray array = Blocks.array(matrix);
    ActiveBlock block = Blocks.load(array);
    double estimate = new AggressiveDeflation(new WorkCounters()).deflate(block, WIDTH, ORDER);
    assertTrue(block.size() <= WIDTH, block.size() + " rows are left");
    double[] rest = assertValuesKept(matrix, array, block);
    assertTrue(Math.sqrt(estimate) >= rest[rest.length - 1] * (1 - 1e-14));
  }

  @Test
  void aWindowStopsBelowAValueThatIsSmallerThanItsShift() {
    Bidiagonal matrix = slope(40);
    QdArray array = Blocks.array(matrix);
    ActiveBlock block = Blocks.load(array);
    new AggressiveDeflation(new WorkCounters()).deflate(block, WIDTH, ORDER);
    assertEquals(40 + WIDTH / 2.0, block.size(), WIDTH / 2.0);
    assertValuesKept(matrix, array, block);
  }

  /** Returns a matrix whose values lie near its falling diagonal, with a small one in some row. */
  private static Bidiagonal slope(int smallRow) {
    double[] b = new double[ORDER];
    double[] c = new double[ORDER - 1];
    Arrays.setAll(b, i -> i == smallRow ? 0.5 : ORDER - i);
    Arrays.fill(c, 0.01);
    return Bidiagonal.of(b, c);
  }

  /** Asserts that the values taken and those of the block are the matrix's; returns the latter. */
  private static double[] assertValuesKept(Bidiagonal matrix, QdArray array, ActiveBlock block) {
    double[] rest = SingularValues.solve(block.snapshot(), Options.defaults()).values();
    System.arraycopy(rest, 0, array.values, 0, rest.length);
    double[] descending = Arrays.stream(array.values).map(x -> -x).sorted().map(x -> -x).toArray();
    Accuracy.assertWithin(8 + 4 * Math.sqrt(ORDER), matrix, descending);
    return rest;
  }
}
