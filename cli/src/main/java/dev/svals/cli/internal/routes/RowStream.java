package dev.svals.cli.internal.routes;

import dev.svals.dense.RowAccumulator;
import dev.svals.solver.Options;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;

/**
 * Deals blocks of rows to a few accumulators in turn, which other threads factor while the next
 * block is being read. The number of columns alone decides the dealing, so threads change no bit.
 */
final class RowStream {
  /** A block has about this many entries. */
  private static final int BLOCK_ENTRIES = 1 << 17;

  /** Up to this many columns, a block is too little work for the threads to share. */
  private static final int NARROW = 512;

  private static final int NARROW_LANES = 4;

  private final Lane[] lanes;
  private final ThreadTeam team;
  private final Options options;
  private int current;
  private int rows;

  RowStream(int columns, Options options) {
    this.options = options;
    lanes = new Lane[columns <= NARROW ? NARROW_LANES : 1];
    team = new ThreadTeam(options.threads());
    Options each = options.withThreads(Math.max(1, options.threads() / lanes.length));
    for (int k = 0; k < lanes.length; k++) {
      lanes[k] = new Lane(new RowAccumulator(columns, each), Math.max(1, BLOCK_ENTRIES / columns));
    }
  }

  /** Adds the start of an array as a row. */
  void add(double[] row) {
    Lane lane = lanes[current];
    if (rows == 0) {
      team.helpUntil(lane);
    }
    DMatrixRMaj block = lane.block;
    System.arraycopy(row, 0, block.data, rows++ * block.numCols, block.numCols);
    if (rows == block.numRows) {
      lane.idle = false;
      team.submit(lane);
      current = (current + 1) % lanes.length;
      rows = 0;
    }
  }

  /** Returns an accumulator of all rows. Nothing may be added afterwards. */
  RowAccumulator finish() {
    team.finish(() -> {});
    Lane last = lanes[current];
    RowAccumulator total = new RowAccumulator(last.block.numCols, options);
    for (Lane lane : lanes) {
      total.merge(lane.accumulator);
    }
    total.addRows(DMatrixRMaj.wrap(rows, last.block.numCols, last.block.data));
    return total;
  }

  /** An accumulator, and the block that is on its way into it. */
  private static final class Lane implements Runnable, BooleanSupplier {
    final RowAccumulator accumulator;
    final DMatrixRMaj block;
    volatile boolean idle = true;

    Lane(RowAccumulator accumulator, int rows) {
      this.accumulator = accumulator;
      block = new DMatrixRMaj(rows, accumulator.columns());
    }

    @Override
    public void run() {
      accumulator.addRows(block);
      idle = true;
    }

    @Override
    public boolean getAsBoolean() {
      return idle;
    }
  }
}
