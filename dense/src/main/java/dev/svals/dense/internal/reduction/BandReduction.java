package dev.svals.dense.internal.reduction;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;
import dev.svals.dense.internal.householder.BlockReflector;
import dev.svals.dense.internal.householder.LeftBlockUpdate;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.householder.RightBlockUpdate;
import dev.svals.dense.internal.householder.StoredBlockReflector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first stage of the two-stage bidiagonalization (Großer and Lang): block reflectors from the
 * left and the right alternately leave a band of {@link Rows#PANEL} superdiagonals. Nearly all of
 * the work is {@link Gemm}.
 */
public final class BandReduction {
  private static final int PANEL = Rows.PANEL;

  /** With fewer entries to update, a step runs on one thread. */
  private static final int PARALLEL_ENTRIES = 128 * 128;

  private final double[][] a;
  private final int columns;
  private final int paddedColumns;
  private final BlockReflector left;
  private final BlockReflector right;
  private final LeftBlockUpdate columnReflection;
  private final WorkspacePool<RightBlockUpdate> rowReflections;

  private BandReduction(double[][] a, int columns) {
    this.a = a;
    this.columns = columns;
    paddedColumns = padded(columns);
    left = new BlockReflector(Rows.allocate(PANEL, a.length));
    right = new BlockReflector(Rows.allocate(PANEL, paddedColumns));
    columnReflection = new LeftBlockUpdate(paddedColumns);
    rowReflections = new WorkspacePool<>(() -> new RightBlockUpdate(a.length));
  }

  /** Returns the length to which zeros must bring either side of the matrix. */
  public static int padded(int length) {
    return Rows.roundUp(length, Gemm.ROW_UNIT);
  }

  /**
   * Reduces a scaled and padded matrix, with no more columns than rows, in place. Only the band is
   * written: entries outside it hold stale values.
   */
  public static void reduce(
      double[][] a, int columns, @Nullable OrthogonalFactors stored, Execution execution) {
    Gemm.expect((long) a.length * columns * columns);
    BandReduction reduction = new BandReduction(a, columns);
    execution.team().series(() -> reduction.run(stored, execution));
  }

  private void run(@Nullable OrthogonalFactors stored, Execution execution) {
    List<StoredBlockReflector> lefts = new ArrayList<>();
    List<StoredBlockReflector> rights = new ArrayList<>();
    loadPanel(0, new Span(0, a.length));
    for (int k = 0; k < columns; k += PANEL) {
      execution.report(1 - Math.pow(1 - k / (double) columns, 3));
      factorColumns(k);
      if (stored != null) {
        lefts.add(new StoredBlockReflector(left, Math.min(PANEL, columns - k)));
      }
      if (k + PANEL < columns) {
        boolean shared = (long) (a.length - k) * (columns - k) >= PARALLEL_ENTRIES;
        step(k, shared ? execution.team() : execution.team().alone());
        if (stored != null) {
          rights.add(new StoredBlockReflector(right, PANEL));
        }
      }
    }
    if (stored != null) {
      stored.left().add(StoredBlockReflector.product(lefts));
      stored.right().add(StoredBlockReflector.product(rights));
    }
  }

  /** Copies some rows of the columns from k on into the left reflector. */
  private void loadPanel(int k, Span rows) {
    int count = Math.min(PANEL, columns - k);
    Rows.transpose(a, rows.from(), rows.size(), k, count, left.v, rows.from());
  }

  private void factorColumns(int k) {
    int count = Math.min(PANEL, columns - k);
    left.factor(count, new Span(k, a.length));
    for (int j = 0; j < count; j++) {
      for (int i = 0; i <= j; i++) {
        a[k + i][k + j] = left.rFactor[j][i];
      }
    }
  }

  /** Applies the left reflector of the panel at k, and finds and applies the right one. */
  private void step(int k, ThreadTeam team) {
    Span rest = new Span(k + PANEL, paddedColumns);
    Span top = new Span(k, k + PANEL);
    Span below = new Span(k + PANEL, a.length);
    columnReflection.prepare(left, a, rest, team);
    columnReflection.apply(left, a, top, rest);
    factorRows(k, rest);
    int parts = RightBlockUpdate.parts(below, team.size());
    team.forEachFromBothEnds(
        parts,
        p -> {
          // Both reflectors, while these rows are in the cache.
          Span rows = below.part(p, parts, Gemm.ROW_UNIT);
          columnReflection.apply(left, a, rows, rest);
          rowReflections.withWorkspace(own -> own.apply(right, a, rows));
          loadPanel(k + PANEL, rows);
        });
  }

  private void factorRows(int k, Span rest) {
    for (int i = 0; i < PANEL; i++) {
      System.arraycopy(a[k + i], rest.from(), right.v[i], rest.from(), rest.size());
    }
    right.factor(PANEL, rest);
    for (int i = 0; i < PANEL; i++) {
      System.arraycopy(right.rFactor[i], 0, a[k + i], rest.from(), Math.min(i + 1, rest.size()));
    }
  }
}
