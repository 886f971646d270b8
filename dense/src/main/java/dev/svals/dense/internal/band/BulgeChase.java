package dev.svals.dense.internal.band;

import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.reflectors.Transforms;
import dev.svals.solver.internal.runtime.Execution;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The second stage: an upper band matrix, and the bulge chase that makes it bidiagonal (Lang).
 *
 * <p>Each sweep clears one row with a reflection from the right, and chases the bulge down the band
 * by removing only its first column and row; later sweeps remove the rest. Zero padding keeps every
 * reflection full length. A sweep may follow two steps behind the one before it, so they travel in
 * convoys that share their blocks in the cache, and threads take the convoys in turn.
 */
public final class BulgeChase extends View {
  private static final int CONVOY = 4;
  private static final int LAG = 2;

  /** A band with fewer blocks has no room for two convoys and a gap between them. */
  private static final int SHARED_BLOCKS = 3 * CONVOY * LAG / 2;

  /** A convoy tells the next how far it is after about so many entries of a block. */
  private static final int ENTRIES_BETWEEN_TELLING = 512;

  private final int width;
  private final double[] band;
  private @Nullable ChaseReflectors lefts;
  private @Nullable ChaseReflectors rights;

  /** Starts from zeros, with room for so many superdiagonals. */
  public BulgeChase(int order, int superdiagonals) {
    super(order, order);
    width = Rows.roundUp(superdiagonals, 2);
    long length = (order + 2L * width) * (BlockKernels.stride(1) * (long) width + 1);
    if (length > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          "a band of order " + order + " with " + superdiagonals + " diagonals is too large");
    }
    band = new double[(int) length];
  }

  /** Takes the band that a {@link BandReduction} has left in the first rows of a matrix. */
  public BulgeChase(double[][] a, int order) {
    this(order, Rows.PANEL);
    for (int i = 0; i < order; i++) {
      System.arraycopy(a[i], i, band, index(i, i), Math.min(width + 1, order - i));
    }
  }

  /** Sets so many entries of row i of a scaled matrix, from the diagonal on. */
  public void setRow(int i, double[] entries, int count) {
    System.arraycopy(entries, 0, band, index(i, i), count);
  }

  @Override
  public double get(int row, int column) {
    return band[index(row, column)];
  }

  /** Makes the matrix bidiagonal. */
  public void run(@Nullable Transforms kept, Execution execution) {
    if (kept != null) {
      lefts = new ChaseReflectors(rows());
      rights = new ChaseReflectors(rows());
      kept.left().add(lefts);
      kept.right().add(rights);
    }
    int convoys = (rows() - 2 + CONVOY - 1) / CONVOY;
    ThreadTeam team = rows() / width < SHARED_BLOCKS ? execution.team().alone() : execution.team();
    // The rounds that each convoy has behind it.
    AtomicInteger[] rounds = new AtomicInteger[Math.max(0, convoys)];
    for (int c = 0; c < convoys; c++) {
      rounds[c] = new AtomicInteger();
    }
    team.forEach(
        convoys,
        c -> {
          execution.report(1 - Math.pow(1 - c / (double) convoys, 2));
          drive(c, rounds, team);
        });
  }

  private void drive(int convoy, AtomicInteger[] rounds, ThreadTeam team) {
    int first = convoy * CONVOY;
    Bulge[] bulges = new Bulge[Math.min(CONVOY, rows() - 2 - first)];
    boolean vector =
        width == PanelKernels.WIDTH && ChaseGate.INSTANCE.admits((long) CONVOY * (rows() - first));
    for (int b = 0; b < bulges.length; b++) {
      bulges[b] = new Bulge(band, width, vector);
    }
    int telling = 1 + ENTRIES_BETWEEN_TELLING / (width * width);
    int ahead = convoy == 0 ? Integer.MAX_VALUE : 0;
    for (int round = 0; round < (rows() - first) / width + CONVOY * LAG; round++) {
      for (int spins = 0; ahead < round + CONVOY * LAG; spins++) {
        team.pause(spins);
        ahead = rounds[convoy - 1].get();
      }
      for (int b = 0; b < bulges.length && b * LAG <= round; b++) {
        step(bulges[b], first + b, round - b * LAG);
      }
      if (round % telling == 0) {
        rounds[convoy].lazySet(round + 1);
      }
    }
    rounds[convoy].set(Integer.MAX_VALUE);
  }

  private void step(Bulge bulge, int sweep, int step) {
    int corner = sweep + 1 + step * width;
    if (step == 0) {
      bulge.start(index(sweep, corner));
    }
    if (corner < rows()) {
      bulge.passDiagonal(index(corner, corner));
      if (lefts != null && rights != null) {
        bulge.keep(lefts, rights, sweep, step);
      }
    }
    if (corner + width < rows()) {
      bulge.passBeside(index(corner, corner + width));
    }
  }

  private int index(int row, int column) {
    return row * BlockKernels.stride(width) + column + width;
  }
}
