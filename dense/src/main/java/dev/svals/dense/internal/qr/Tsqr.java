package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/**
 * Parallel TSQR (Demmel, Grigori, Hoemmen and Langou; DLATSQR) of a tall matrix: row blocks, the
 * leaves, are factored independently, and their R factors merged in order.
 */
public final class Tsqr {
  /** A leaf has at least this many rows a column, so that merging its R factor costs little. */
  private static final int LEAF_ROWS_PER_COLUMN = 16;

  private static final int MOST_LEAVES = 16;

  private Tsqr() {}

  /**
   * Returns the R factor, which stores its reflectors if asked to. The shape alone decides the
   * leaves.
   */
  public static RFactor factor(View tall, boolean storesReflectors, Execution execution) {
    ThreadTeam team = execution.team();
    long leafRows = Math.max((long) LEAF_ROWS_PER_COLUMN * tall.columns(), 4L * RowBlock.ROWS);
    int count = (int) Math.max(1, Math.min(MOST_LEAVES, tall.rows() / leafRows));
    boolean sideBySide = count >= 2 * team.size();
    int capacity = Math.max(RowBlock.ROWS, tall.columns()); // enough to start an R factor
    RFactor[] leaves = new RFactor[count];
    AtomicLong done = new AtomicLong();
    IntConsumer factor =
        s -> {
          Span leaf = new Span(0, tall.rows()).part(s, count, RowBlock.ROWS);
          SequentialTsqr qr =
              new SequentialTsqr(tall.columns(), Math.min(capacity, leaf.size()), storesReflectors);
          ThreadTeam own = sideBySide ? team.alone() : team;
          for (int from = leaf.from(); from < leaf.to(); ) {
            int rows = Math.min(RowBlock.ROWS, leaf.to() - from);
            qr.add(tall, new Span(from, from + rows), own);
            from += rows;
            execution.report(done.addAndGet(rows) / (double) tall.rows());
          }
          leaves[s] = qr.finish(own);
        };
    (sideBySide ? team : team.alone()).forEach(count, factor);
    RowBlock rowBlock =
        RowBlock.of(tall.columns(), count > 1 ? Math.min(RowBlock.ROWS, tall.columns()) : 0);
    for (int s = 1; s < count; s++) {
      leaves[0].stackAndFactor(leaves[s], rowBlock, team);
    }
    return leaves[0];
  }
}
