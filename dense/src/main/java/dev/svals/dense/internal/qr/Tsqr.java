package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/** The QR of a long matrix: slabs of rows are factored apart, and merged in order. */
public final class Tsqr {
  /** A slab has at least this many rows a column, so that merging its triangle costs little. */
  private static final int SLAB_ROWS_PER_COLUMN = 16;

  private static final int MOST_SLABS = 16;

  private Tsqr() {}

  /**
   * Returns the triangular factor, which keeps its reflectors if asked to. The shape alone decides
   * the slabs.
   */
  public static RFactor factor(View tall, boolean keeps, Execution execution) {
    ThreadTeam team = execution.team();
    long slabRows = Math.max((long) SLAB_ROWS_PER_COLUMN * tall.columns(), 4L * RowBlock.ROWS);
    int count = (int) Math.max(1, Math.min(MOST_SLABS, tall.rows() / slabRows));
    boolean sideBySide = count >= 2 * team.size();
    int capacity = Math.max(RowBlock.ROWS, tall.columns()); // enough to start a triangle
    RFactor[] slabs = new RFactor[count];
    AtomicLong done = new AtomicLong();
    IntConsumer factor =
        s -> {
          Span slab = new Span(0, tall.rows()).part(s, count, RowBlock.ROWS);
          SequentialTsqr qr =
              new SequentialTsqr(tall.columns(), Math.min(capacity, slab.size()), keeps);
          ThreadTeam own = sideBySide ? team.alone() : team;
          for (int from = slab.from(); from < slab.to(); ) {
            int rows = Math.min(RowBlock.ROWS, slab.to() - from);
            qr.add(tall, new Span(from, from + rows), own);
            from += rows;
            execution.report(done.addAndGet(rows) / (double) tall.rows());
          }
          slabs[s] = qr.finish(own);
        };
    (sideBySide ? team : team.alone()).forEach(count, factor);
    RowBlock chunk =
        RowBlock.of(tall.columns(), count > 1 ? Math.min(RowBlock.ROWS, tall.columns()) : 0);
    for (int s = 1; s < count; s++) {
      slabs[0].absorb(slabs[s], chunk, team);
    }
    return slabs[0];
  }
}
