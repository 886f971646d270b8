package dev.svals.solver.internal.qd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.Blocks;
import dev.svals.solver.Matrices;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.solver.ShiftStrategy;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelinedSweepTest {
  private static double bound(ActiveBlock block) {
    return ShiftStrategy.laguerre().shift(block.snapshot());
  }

  /** The orders lie on both sides of each change of kernel, and the last gets the most sweeps. */
  @ParameterizedTest
  @ValueSource(ints = {5, 6, 39, 40, 100, 2000, 4100, 16_400})
  void aPipelineGivesTheBitsOfSingleSweeps(int n) {
    for (Sweep method : List.of(new Dqds(new ThreadTeam(1)), new Mdlvs(new ThreadTeam(1)))) {
      assertBitsOfSingleSweeps(method, n, method.depth(n));
    }
  }

  /** The initial splitting asks for fewer sweeps than the block's own depth. */
  @Test
  void soDoesOneOfSixtyFourSweeps() {
    assertBitsOfSingleSweeps(new Dqds(new ThreadTeam(1)), 100, 64);
  }

  /** The depths at these orders fall into unequal and into equal halves. */
  @ParameterizedTest
  @ValueSource(ints = {4700, 9300})
  void soDoesOneThatTwoThreadsShare(int n) {
    ThreadTeam team = new ThreadTeam(2);
    for (Sweep method : List.of(new Dqds(team), new Mdlvs(team))) {
      team.finish(() -> assertBitsOfSingleSweeps(method, n, method.depth(n)));
    }
  }

  @Test
  void aShiftThatOnlyTheLastRowRefusesStopsBothThreads() {
    double[] b = new double[9300];
    Arrays.setAll(b, i -> b.length - i);
    ActiveBlock block = Blocks.load(Blocks.array(Bidiagonal.of(b, new double[b.length - 1])));
    ThreadTeam team = new ThreadTeam(2);
    Sweep method = new Dqds(team);
    int depth = method.depth(b.length);
    team.finish(() -> assertFalse(method.pass(block, 2, depth, 0)));
    team.finish(() -> assertTrue(method.pass(block, 0.5, depth, 0)));
    block.accept(0.5, depth);
    for (int i = 0; i < b.length; i++) {
      assertEquals(1, block.q[block.start + i] / (b[i] * b[i] - 0.5), depth * 0x1p-50);
    }
  }

  private static void assertBitsOfSingleSweeps(Sweep method, int n, int depth) {
    SplittableRandom random = new SplittableRandom(n);
    Bidiagonal matrix =
        Bidiagonal.of(random.doubles(n, 1, 2).toArray(), random.doubles(n - 1, 0.5, 1).toArray());
    ActiveBlock piped = Blocks.load(Blocks.array(matrix));
    ActiveBlock plain = Blocks.load(Blocks.array(matrix));
    Options smallest = Options.defaults().withSelection(Selection.smallest(1));
    double least = SingularValues.solve(matrix, smallest).values()[0];
    // A rejected pass must leave nothing behind for the next.
    assertFalse(method.pass(piped, 1.01 * least * least, depth, 0));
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
  }

  @Test
  void aSweepFollowsTheTextbookRecurrence() {
    ActiveBlock block = Blocks.load(Blocks.array(Matrices.toeplitz(30, 2, 1)));
    double tau = 0.5 * bound(block);
    assertTrue(new Dqds(new ThreadTeam(1)).pass(block, tau, 1, 0));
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
