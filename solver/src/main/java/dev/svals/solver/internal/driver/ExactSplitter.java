package dev.svals.solver.internal.driver;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.plan.SolverPlanner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a long matrix into short pieces by unshifted dqds sweeps in 104-bit numbers. */
public final class ExactSplitter {

  /** A piece this short is left as it is. */
  private static final int SHORT = 4000;

  /** Dropping an e below 2⁻¹¹⁰·d moves each σ by a relative ε/8 at most (Demmel and Kahan). */
  private static final int NEGLIGIBLE_PLACES = 111;

  private ExactSplitter() {}

  /**
   * Returns a matrix with the same values whose pieces are at most half as long, or null if that
   * does not pay for a square matrix that the iteration solved in so many sweeps.
   */
  public static @Nullable Entries split(Entries matrix, long sweeps, ThreadTeam team) {
    int n = matrix.order();
    if (!SolverPlanner.splitsExactly(n, sweeps)) {
      return null;
    }
    Wide[] q = new Wide[n];
    Wide[] e = new Wide[n - 1];
    Arrays.setAll(q, matrix::exactQ);
    Arrays.setAll(e, matrix::exactE);
    List<Span> pieces = List.of(new Span(0, n));
    int longest = n;
    for (int idle = 0; idle < SolverPlanner.MOST_IDLE_EXACT_SWEEPS && longest > SHORT; idle++) {
      team.checkpoint();
      List<Span> next = new ArrayList<>();
      for (Span piece : pieces) {
        sweep(q, e, piece, next);
      }
      pieces = next;
      int now = pieces.stream().mapToInt(Span::size).max().orElse(0);
      if (now <= longest / 2) {
        longest = now;
        idle = 0;
      }
    }
    return longest < n ? new WideEntries(q, e) : null;
  }

  /** Sweeps a piece once, and lists the long pieces into which it falls. */
  private static void sweep(Wide[] q, Wide[] e, Span piece, List<Span> pieces) {
    int start = piece.from();
    Wide d = q[start];
    for (int i = start; i < piece.to(); i++) {
      boolean last = i == piece.to() - 1;
      if (last
          || e[i].high() == 0
          || (d.high() != 0 && e[i].exponent() < d.exponent() - NEGLIGIBLE_PLACES)) {
        q[i] = d;
        if (i + 1 - start > SHORT) {
          pieces.add(new Span(start, i + 1));
        }
        start = i + 1;
        if (!last) {
          e[i] = Wide.ZERO;
          d = q[i + 1];
        }
      } else {
        q[i] = d.plus(e[i]);
        Wide t = q[i + 1].over(q[i]);
        e[i] = e[i].times(t);
        d = d.times(t);
      }
    }
  }
}
