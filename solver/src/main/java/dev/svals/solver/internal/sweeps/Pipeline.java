package dev.svals.solver.internal.sweeps;

import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.core.internal.runtime.VectorGate;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.Segment;
import dev.svals.solver.internal.qd.Tally;
import dev.svals.solver.internal.qd.WaitingBlock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A method whose sweeps run many at a time, each a row behind the last. One sweep alone would wait
 * on its chain of divisions. The "suite" benchmark chose the sizes here.
 */
abstract class Pipeline implements Sweep {
  /** The sweeps of a scalar loop, and of a lane. */
  static final int STAGES = 4;

  /** In a smaller block, one well-shifted sweep does more than four. */
  private static final int PIPELINE_ROWS = 6;

  /** Below so many rows, filling a deeper pipeline costs more than its sweeps gain. */
  private static final int VECTOR_ROWS = 24;

  private static final int WAVEFRONT_ROWS = 40;

  /** From so many rows on, the wavefront is quicker than vector loops of four lanes. */
  private static final int NARROW_VECTOR_ROWS = 320;

  /**
   * A row of fewer sweeps is hardly quicker. Besides, C2 uses vectors of eight doubles only in a
   * loop that it has seen make over 70 turns.
   */
  private static final int LEAST_WAVEFRONT_SWEEPS = 80;

  /** A wavefront over n rows has so many times √n sweeps, and a pass of vector loops √n. */
  private static final double WAVEFRONT_SWEEPS_PER_ROOT = 2;

  private static final int MOST_VECTOR_SWEEPS = 128;

  /** The rows × sweeps after which compiling a vector kernel pays. */
  private static final long WARM_UP_WORK = 30_000_000;

  private final Tally counts;
  private final ThreadTeam team;

  /** Made on first use: a small matrix never needs its arrays. */
  private @Nullable Wavefront wavefront;

  Pipeline(Tally counts, ThreadTeam team) {
    this.counts = counts;
    this.team = team;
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

  /** The same for the next rows of a wavefront that has begun. */
  abstract boolean wavefront(
      WavefrontLoops loops,
      ActiveBlock block,
      double[] q,
      double[] e,
      int from,
      int to,
      double parameter);

  abstract VectorGate gate();

  @Override
  public final int depth(int rows) {
    if (suitsVectorLoops(rows)) {
      int loop = vectorSweeps();
      return loop * Math.max(1, Math.min(MOST_VECTOR_SWEEPS, (int) Math.sqrt(rows)) / loop);
    }
    if (rows >= WAVEFRONT_ROWS) {
      int sweeps = (int) (WAVEFRONT_SWEEPS_PER_ROOT * Math.sqrt(rows)) & -WavefrontLoops.CHAINS;
      return Math.max(LEAST_WAVEFRONT_SWEEPS, Math.min(WavefrontLoops.MOST_SWEEPS, sweeps));
    }
    return rows < PIPELINE_ROWS ? 1 : STAGES;
  }

  /** Runs so many sweeps on q and e, with one parameter in the first and another after it. */
  final boolean run(
      ActiveBlock block, double[] q, double[] e, int sweeps, double first, double later) {
    if (sweeps <= STAGES) {
      block.pad(q, e, sweeps);
      return sweeps == 1 ? single(block, q, e, first) : scalar(block, q, e, first);
    }
    if (!suitsVectorLoops(block.size()) || !gate().admits((long) block.size() * sweeps)) {
      return wavefront().run(block, q, e, sweeps, first, later);
    }
    counts.lanes = Platform.lanes();
    boolean accepted = vectorLoop(block, q, e, first);
    for (int done = vectorSweeps(); accepted && done < sweeps; done += vectorSweeps()) {
      accepted = vectorLoop(block, block.nextQ, block.nextE, later);
    }
    return accepted;
  }

  private static boolean suitsVectorLoops(int rows) {
    return rows >= VECTOR_ROWS
        && (rows < NARROW_VECTOR_ROWS ? VectorGate.isPossible() : VectorGate.hasWideVectors());
  }

  private Wavefront wavefront() {
    if (wavefront == null) {
      wavefront = new Wavefront(this, team);
    }
    return wavefront;
  }

  private boolean vectorLoop(ActiveBlock block, double[] q, double[] e, double parameter) {
    block.pad(q, e, vectorSweeps());
    return vector(block, q, e, parameter);
  }

  private static int vectorSweeps() {
    return STAGES * Platform.lanes();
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
      int sweeps = vectorSweeps();
      ActiveBlock block = new ActiveBlock(array, new Tally());
      block.load(new WaitingBlock(rows, new Segment(rows, 0), 0, 0, 0), sweeps);
      block.pad(block.q, block.e, sweeps);
      // Every eigenvalue is above 1, and some are below 3: one shift is rejected.
      for (double parameter : new double[] {0.5, 3}) {
        if (vector) {
          method.vector(block, block.q, block.e, parameter);
        } else {
          method.wavefront().run(block, block.q, block.e, sweeps, parameter, 0);
        }
      }
    }
  }
}
