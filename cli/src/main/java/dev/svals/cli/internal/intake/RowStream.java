package dev.svals.cli.internal.intake;

import dev.svals.cli.internal.routes.Demand;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.stream.RowSummary;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Deals blocks of rows to a few summaries in turn, which other threads factor while the next block
 * is being read. The number of columns alone decides the dealing, so threads change no bit.
 */
final class RowStream {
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

  /** Where the columns are standardized anyway, powers of two that bring them near each other. */
  private final double @Nullable [] factors;

  private int current;
  private int rows;

  /** Prepares for rows like these. */
  RowStream(List<double[]> sample, Demand demand) {
    columns = sample.get(0).length;
    blockRows = Math.max(1, BLOCK_ENTRIES / columns);
    lanes = new Lane[columns <= NARROW ? NARROW_LANES : 1];
    team = new ThreadTeam(demand.options().threads());
    boolean doubled = demand.route().under(demand.options()) == Route.DOUBLED;
    for (int k = 0; k < lanes.length; k++) {
      lanes[k] = new Lane(new RowSummary(columns, demand.centres(), doubled));
    }
    filling = new double[blockRows * columns];
    factors = demand.centring() == Demand.Centring.STANDARDIZE ? factorsFor(sample) : null;
  }

  /** Adds the start of an array as a row. */
  void add(double[] row) {
    int at = rows++ * columns;
    System.arraycopy(row, 0, filling, at, columns);
    for (int j = 0; factors != null && j < columns; j++) {
      filling[at + j] = Scale.requireNoOverflow(filling[at + j] * factors[j]);
    }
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
  RowSummary finish() {
    team.finish(() -> {});
    RowSummary total = lanes[0].summary;
    for (int k = 1; k < lanes.length; k++) {
      total.merge(lanes[k].summary, team);
    }
    total.add(Views.of(filling, rows, columns), team);
    return total;
  }

  private static double[] factorsFor(List<double[]> sample) {
    double[] largest = new double[sample.get(0).length];
    for (double[] row : sample) {
      Arrays.setAll(largest, j -> Math.max(largest[j], Math.abs(row[j])));
    }
    Arrays.setAll(largest, j -> largest[j] == 0 ? 1 : Scale.of(largest[j]).factor());
    return largest;
  }

  /** A summary, and the block that is on its way into it. */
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
          new ThreadTeam(Math.max(1, team.size() / lanes.length)));
      idle = true;
    }

    @Override
    public boolean getAsBoolean() {
      return idle;
    }
  }
}
