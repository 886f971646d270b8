package dev.svals.dense.internal.stream;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.Views;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Distributes row blocks round-robin over a few {@link RowSummary} objects, which other threads
 * factor while the next block is read. The number of columns alone decides the distribution, so
 * threads change no bit.
 */
public final class ParallelRowStream {
  /** A block has about this many entries. */
  private static final int BLOCK_ENTRIES = 1 << 17;

  /** Up to this many columns, a block is too little work for the threads to share. */
  private static final int NARROW = 512;

  private static final int NARROW_LANES = 4;

  private final int columns;
  private final int blockRows;
  private final Lane[] lanes;
  private final ThreadTeam team;

  /** The block that is being filled. */
  private double[] filling;

  private int current;
  private int rows;

  /** Prepares for rows of this length, given a source of empty summaries. */
  public ParallelRowStream(Supplier<RowSummary> empty, int columns, ThreadTeam team) {
    this.columns = columns;
    this.team = team;
    blockRows = Math.max(1, BLOCK_ENTRIES / columns);
    lanes = new Lane[columns <= NARROW ? NARROW_LANES : 1];
    for (int k = 0; k < lanes.length; k++) {
      lanes[k] = new Lane(empty.get());
    }
    filling = new double[blockRows * columns];
  }

  /** Adds the start of an array as a row. */
  public void add(double[] row) {
    System.arraycopy(row, 0, filling, rows++ * columns, columns);
    if (rows == blockRows) {
      Lane lane = lanes[current];
      team.helpUntil(lane);
      filling = lane.take(filling);
      team.submit(lane);
      current = (current + 1) % lanes.length;
      rows = 0;
    }
  }

  /** Returns the summary of all rows. Nothing may be added afterwards. */
  public RowSummary finish() {
    team.finish(() -> {});
    RowSummary total = lanes[0].summary;
    for (int k = 1; k < lanes.length; k++) {
      total.merge(lanes[k].summary, team);
    }
    total.add(Views.of(filling, rows, columns), team);
    return total;
  }

  /** A summary, and the block that is being merged into it. */
  private final class Lane implements Runnable, BooleanSupplier {
    final RowSummary summary;
    private double[] block = new double[blockRows * columns];
    private volatile boolean idle = true;

    Lane(RowSummary summary) {
      this.summary = summary;
    }

    /** Takes a full block, and returns the one that is done with. */
    double[] take(double[] full) {
      double[] done = block;
      block = full;
      idle = false;
      return done;
    }

    @Override
    public void run() {
      summary.add(
          Views.of(block, blockRows, columns),
          team.subteam(Math.max(1, team.size() / lanes.length)));
      idle = true;
    }

    @Override
    public boolean getAsBoolean() {
      return idle;
    }
  }
}
