package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.Wide;
import dev.svals.solver.internal.Crew;
import dev.svals.solver.internal.Platform;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private static ActiveBlock load(Bidiagonal matrix) {
    Statistics counts = new Statistics();
    Iteration iteration =
        new Iteration(
            matrix,
            Quantity.SINGULAR_VALUE,
            Options.defaults(),
            new Crew(1),
            counts,
            Policy.STANDARD);
    ActiveBlock block = new ActiveBlock(iteration, counts);
    block.load(new RangeSplitter(matrix, iteration).split().get(0), 256);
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
    Dqds dqds = new Dqds(new Statistics());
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
    assertTrue(new Dqds(new Statistics()).pass(block, tau, 1, 0));
    double d = block.q[block.start] - tau;
    for (int i = block.start; i < block.end - 1; i++) {
      double sum = d + block.e[i];
      assertEquals(1, block.nextQ[i] / sum, 1e-14);
      assertEquals(1, block.nextE[i] / (block.e[i] * block.q[i + 1] / sum), 1e-14);
      d = d * block.q[i + 1] / sum - tau;
    }
    assertEquals(1, block.nextQ[block.end - 1] / d, 1e-14);
  }

  @Test
  void vectorCountsGiveTheBitsOfScalarCounts() {
    assumeTrue(Platform.lanes() > 0);
    ScaledSquares array = new ScaledSquares(Matrices.uniform(300, 8));
    CountBatch[] batches = {new CountBatch(), new CountBatch(), new CountBatch(), new CountBatch()};
    for (CountBatch batch : batches) {
      new SplittableRandom(9)
          .doubles(CountBatch.SIZE, 0, 0x1p402)
          .forEach(mu -> batch.add(Wide.of(mu)));
    }
    ScalarCounts.count(array, batches[0]);
    VectorCounts.count(array, batches[1]);
    ScalarCounts.countPrecisely(array, batches[2]);
    VectorCounts.countPrecisely(array, batches[3]);
    assertArrayEquals(batches[0].count, batches[1].count);
    assertArrayEquals(batches[2].count, batches[3].count);
    assertArrayEquals(batches[2].trace, batches[3].trace);
    assertArrayEquals(batches[2].sLow, batches[3].sLow);
  }
}
