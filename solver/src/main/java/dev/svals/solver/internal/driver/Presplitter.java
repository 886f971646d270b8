package dev.svals.solver.internal.driver;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.plan.SolverPlanner;
import dev.svals.solver.internal.qd.DoubleDoubleDqd;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.TracedPass;
import dev.svals.solver.internal.qd.WorkCounters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the first unshifted sweeps of a long block in double-double, if they split it. The pieces
 * then have the block's values, and each value is checked on its own piece alone.
 */
record Presplitter(QdArray array, WorkCounters work, ThreadTeam team) {
  /**
   * The rows of a sample, apart from those at its ends, which split off sooner than in the block.
   */
  private static final int SAMPLE_ROWS = 128;

  /** Returns the swept rows of a matrix, or null if a sample shows that they would not split. */
  @Nullable Entries split(Entries matrix, Span rows) {
    int limit = SolverPlanner.presplitSweeps(rows.size());
    if (limit == 0) {
      return null;
    }
    Entries block = Submatrix.largeEndUp(matrix, rows);
    if (!sampleSplits(block, limit)) {
      return null;
    }
    DoubleDoubleDqd swept = new DoubleDoubleDqd(block);
    List<Span> pieces = List.of(new Span(0, rows.size()));
    for (int done = 0; done < limit && !pieces.isEmpty(); done++) {
      team.checkpoint();
      List<Span> next = new ArrayList<>();
      for (Span piece : pieces) {
        swept.sweep(piece, next);
        work.sweeps++;
        work.passes++;
        if (array.listener != null) {
          Span shared = new Span(rows.from() + piece.from(), rows.from() + piece.to());
          Wide last = swept.exactE(piece.to() - 2);
          array.listener.accept(TracedPass.unshifted(shared, last.high(), last.exponent()));
        }
      }
      next.removeIf(piece -> piece.size() <= SolverPlanner.PRESPLIT_PIECE_ROWS);
      pieces = next;
    }
    return swept;
  }

  /** Whether a copy of the middle rows splits, away from its ends, within so many sweeps. */
  private static boolean sampleSplits(Entries block, int sweeps) {
    int rows = SAMPLE_ROWS + 2 * sweeps;
    int from = (block.order() - rows) / 2;
    DoubleDoubleDqd sample =
        new DoubleDoubleDqd(new Submatrix(block, new Span(from, from + rows), false));
    List<Span> pieces = new ArrayList<>(List.of(new Span(0, rows)));
    for (int done = 0; done < sweeps && !pieces.isEmpty(); done++) {
      sample.sweep(pieces.remove(0), pieces);
      pieces.removeIf(piece -> piece.from() > sweeps || piece.to() < rows - sweeps);
    }
    return pieces.isEmpty();
  }
}
