package dev.svals.dense.internal.band;

import static dev.svals.dense.internal.band.BandKernels.STRIDE;
import static dev.svals.dense.internal.band.BandKernels.WIDTH;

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

  /** A shorter band has no room for two convoys and a gap between them. */
  private static final int SHARED_ORDER = 3 * CONVOY * LAG * WIDTH / 2;

  private final double[] band;
  private @Nullable ChaseReflectors lefts;
  private @Nullable ChaseReflectors rights;

  /** Takes the band out of the first rows of a matrix. */
  public BulgeChase(double[][] a, int order) {
    super(order, order);
    band = new double[index(order + WIDTH, order + 3 * WIDTH)];
    for (int i = 0; i < order; i++) {
      System.arraycopy(a[i], i, band, index(i, i), Math.min(WIDTH + 1, order - i));
    }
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
    ThreadTeam team = rows() < SHARED_ORDER ? execution.team().alone() : execution.team();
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
    for (int b = 0; b < bulges.length; b++) {
      bulges[b] = new Bulge(band);
    }
    int ahead = convoy == 0 ? Integer.MAX_VALUE : 0;
    for (int round = 0; round < (rows() - first) / WIDTH + CONVOY * LAG; round++) {
      for (int spins = 0; ahead < round + CONVOY * LAG; spins++) {
        team.pause(spins);
        ahead = rounds[convoy - 1].get();
      }
      for (int b = 0; b < bulges.length && b * LAG <= round; b++) {
        step(bulges[b], first + b, round - b * LAG);
      }
      rounds[convoy].lazySet(round + 1);
    }
    rounds[convoy].set(Integer.MAX_VALUE);
  }

  private void step(Bulge bulge, int sweep, int step) {
    int corner = sweep + 1 + step * WIDTH;
    if (step == 0) {
      bulge.start(index(sweep, corner));
    }
    if (corner < rows()) {
      bulge.passDiagonal(index(corner, corner));
      if (lefts != null && rights != null) {
        bulge.keep(lefts, rights, sweep, step);
      }
    }
    if (corner + WIDTH < rows()) {
      bulge.passBeside(index(corner, corner + WIDTH));
    }
  }

  private static int index(int row, int column) {
    return row * STRIDE + column + WIDTH;
  }
}
