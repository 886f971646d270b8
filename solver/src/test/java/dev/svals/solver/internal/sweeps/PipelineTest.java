package dev.svals.solver.internal.sweeps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.BidiagonalAccess;
import dev.svals.solver.Matrices;
import dev.svals.solver.Options;
import dev.svals.solver.ShiftStrategy;
import dev.svals.solver.SingularValues;
import dev.svals.solver.internal.iteration.RangeSplitter;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.runtime.ThreadTeam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  private static ActiveBlock load(Bidiagonal matrix) {
    Tally counts = new Tally();
    QdArray array = new QdArray(matrix.order(), Quantity.SINGULAR_VALUE);
    RangeSplitter splitter = new RangeSplitter(BidiagonalAccess.entries(matrix), array, counts);
    ActiveBlock block = new ActiveBlock(array, counts);
    block.load(splitter.split(new ThreadTeam(1)).get(0), 256);
    return block;
  }

  private static double bound(ActiveBlock block) {
    return ShiftStrategy.laguerre().shift(block.snapshot());
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 23, 24, 25, 100, 599, 600, 1900})
  void aPipelineGivesTheBitsOfSingleSweeps(int n) {
    ActiveBlock piped = load(Matrices.uniform(n, n));
    ActiveBlock plain = load(Matrices.uniform(n, n));
    Dqds dqds = new Dqds(new Tally());
    int depth = dqds.depth(piped.size());
    for (double share : new double[] {0.9, 0, 0.1}) {
      double tau = share * bound(piped);
      assertTrue(dqds.pass(piped, tau, depth, 0));
      piped.accept(tau, depth);
      for (int sweep = 0; sweep < depth; sweep++) {
        assertTrue(dqds.pass(plain, sweep == 0 ? tau : 0, 1, 0));
        plain.accept(0, 1);
      }
      assertEquals(plain.snapshot(), piped.snapshot());
    }
    assertFalse(
        dqds.pass(
            piped,
            1.01
                * Math.pow(
                    SingularValues.solve(piped.snapshot(), Options.defaults())
                        .values()[piped.size() - 1],
                    2),
            depth,
            0));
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
