package dev.svals.solver.internal.sweeps;

import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.Segment;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.qd.WaitingBlock;
import dev.svals.solver.internal.runtime.Platform;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.VectorGate;
import java.util.Arrays;

/**
 * A method whose sweeps run many at a time, each a row behind the last: four in a scalar loop, and
 * four in each lane of a vector. One sweep alone would wait on its chain of divisions. The "suite"
 * benchmark chose the sizes here.
 */
abstract class Pipeline implements Sweep {
  /** The sweeps of a scalar loop, and of a lane. */
  static final int STAGES = 4;

  /** Below this many rows, filling the vector pipeline costs more than its sweeps gain. */
  private static final int VECTOR_ROWS = 24;

  /** In a smaller block, one well-shifted sweep does more than four. */
  private static final int PIPELINE_ROWS = 6;

  /** A pass runs its loop once more for each so many rows, up to the most sweeps. */
  private static final int ROWS_PER_SCALAR_LOOP = 600;

  private static final int ROWS_PER_VECTOR_LOOP = 2500;
  private static final int MOST_SCALAR_SWEEPS = 16;
  private static final int MOST_VECTOR_SWEEPS = 32;

  /** The rows × sweeps after which compiling a vector kernel pays. */
  private static final long WARM_UP_WORK = 30_000_000;

  private final Tally counts;

  Pipeline(Tally counts) {
    this.counts = counts;
  }

  /**
   * Each of these sweeps a padded q and e, which are the block's arrays or its next ones, into its
   * next ones. It returns false if the shift is too large.
   *
   * @param parameter what the method needs besides the array
   */
  abstract boolean single(ActiveBlock block, double[] q, double[] e, double parameter);

  abstract boolean scalar(ActiveBlock block, double[] q, double[] e, double parameter);

  abstract boolean vector(ActiveBlock block, double[] q, double[] e, double parameter);

  abstract VectorGate gate();

  @Override
  public final int depth(int rows) {
    if (rows < VECTOR_ROWS) {
      return rows < PIPELINE_ROWS ? 1 : STAGES;
    }
    if (VectorGate.isPossible()) {
      int loop = STAGES * Platform.lanes();
      return loop
          * Math.max(1, Math.min(MOST_VECTOR_SWEEPS / loop, 1 + rows / ROWS_PER_VECTOR_LOOP));
    }
    return Math.min(MOST_SCALAR_SWEEPS, STAGES * (1 + rows / ROWS_PER_SCALAR_LOOP));
  }

  /** Runs so many sweeps on q and e, with one parameter in the first loop and another after it. */
  final boolean run(
      ActiveBlock block, double[] q, double[] e, int sweeps, double first, double later) {
    if (sweeps == 1) {
      block.pad(q, e, 1);
      return single(block, q, e, first);
    }
    boolean vectors = sweeps > STAGES && gate().admits((long) block.size() * sweeps);
    int loop = vectors ? STAGES * Platform.lanes() : STAGES;
    counts.lanes = Math.max(counts.lanes, vectors ? Platform.lanes() : 0);
    boolean accepted = loop(block, q, e, first, vectors, loop);
    for (int done = loop; accepted && done < sweeps; done += loop) {
      accepted = loop(block, block.nextQ, block.nextE, later, vectors, loop);
    }
    return accepted;
  }

  private boolean loop(
      ActiveBlock block, double[] q, double[] e, double parameter, boolean vectors, int sweeps) {
    block.pad(q, e, sweeps);
    return vectors ? vector(block, q, e, parameter) : scalar(block, q, e, parameter);
  }

  /** The gate of one method's vector kernel. */
  static final class Gate extends VectorGate {
    private static final int SAMPLE_ROWS = 64;

    private final Pipeline method;

    Gate(Pipeline method) {
      super(WARM_UP_WORK);
      this.method = method;
    }

    @Override
    protected void rehearse(boolean vector) {
      QdArray array = new QdArray(SAMPLE_ROWS, Quantity.EIGENVALUE);
      Arrays.fill(array.q, 4);
      Arrays.fill(array.e, 1);
      Span rows = new Span(0, SAMPLE_ROWS);
      int sweeps = STAGES * Platform.lanes();
      ActiveBlock block = new ActiveBlock(array, new Tally());
      block.load(new WaitingBlock(rows, new Segment(rows, 0), 0, 0, 0), sweeps);
      // Every eigenvalue is above 1, and some are below 3: one shift is rejected.
      for (double parameter : new double[] {0.5, 3}) {
        for (int done = 0; done < sweeps; done += vector ? sweeps : STAGES) {
          method.loop(block, block.q, block.e, parameter, vector, sweeps);
        }
      }
    }
  }
}
