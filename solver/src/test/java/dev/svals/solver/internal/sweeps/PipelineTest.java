package dev.svals.solver.internal.sweeps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Matrices;
import dev.svals.solver.Options;
import dev.svals.solver.ShiftStrategy;
import dev.svals.solver.SingularValues;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.Segment;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.qd.WaitingBlock;
import dev.svals.solver.internal.runtime.Span;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  private static ActiveBlock load(Bidiagonal matrix) {
    Tally counts = new Tally();
    QdArray array = new QdArray(matrix.order(), Quantity.SINGULAR_VALUE);
    for (int i = 0; i < matrix.order(); i++) {
      array.q[i] = matrix.q(i);
      array.e[i] = i == matrix.order() - 1 ? 0 : matrix.e(i);
    }
    Span rows = new Span(0, matrix.order());
    ActiveBlock block = new ActiveBlock(array, counts);
    block.load(new WaitingBlock(rows, new Segment(rows, 0x1p-52), 0, 0, 0), 256);
    return block;
  }

  private static double bound(ActiveBlock block) {
    return ShiftStrategy.laguerre().shift(block.snapshot());
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 23, 24, 25, 100, 599, 600, 1900, 2600})
  void aPipelineGivesTheBitsOfSingleSweeps(int n) {
    for (Sweep method : List.of(new Dqds(new Tally()), new Mdlvs(new Tally()))) {
      ActiveBlock piped = load(Matrices.uniform(n, n));
      ActiveBlock plain = load(Matrices.uniform(n, n));
      int depth = method.depth(piped.size());
      for (double share : new double[] {0.9, 0, 0.1}) {
        double floor = bound(piped);
        double tau = share * floor;
        assertTrue(method.pass(piped, tau, depth, floor));
        piped.accept(tau, depth);
        for (int sweep = 0; sweep < depth; sweep++) {
          assertTrue(method.pass(plain, sweep == 0 ? tau : 0, 1, floor));
          plain.accept(0, 1);
        }
        assertEquals(plain.snapshot(), piped.snapshot());
      }
      double least = SingularValues.solve(piped.snapshot(), Options.defaults()).values()[n - 1];
      assertFalse(method.pass(piped, 1.01 * least * least, depth, 0));
    }
  }

  @Test
  void aSweepFollowsTheTextbookRecurrence() {
    ActiveBlock block = load(Matrices.toeplitz(30, 2, 1));
    double tau = 0.5 * bound(block);
    assertTrue(new Dqds(new Tally()).pass(block, tau, 1, 0));
    double d = block.q[block.start] - tau;
    for (int i = block.start; i < block.end - 1; i++) {
      double sum = d + block.e[i];
      assertEquals(1, block.nextQ[i] / sum, 1e-14);
      assertEquals(1, block.nextE[i] / (block.e[i] * block.q[i + 1] / sum), 1e-14);
      d = d * block.q[i + 1] / sum - tau;
    }
    assertEquals(1, block.nextQ[block.end - 1] / d, 1e-14);
  }
}
