package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.reduction.BandReduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Blocked Householder reduction of a complex matrix in {@link SplitRows} storage: one-sided to R
 * (ZGEQRF), or two-sided to a band (Großer and Lang). Nearly all of the work is {@link Gemm3m}.
 */
public final class ComplexBandReduction {
  private static final int WIDTH = ComplexBlockReflector.WIDTH;

  /** With fewer numbers to update, a step runs on one thread. */
  private static final int PARALLEL_NUMBERS = 128 * 128;

  /** No part is made smaller than these just to occupy a thread. */
  private static final int FEWEST_ROWS = 36;

  private static final int NARROWEST_BLOCK = 64;

  private final double[][] a;
  private final int columns;
  private final ComplexBlockReflector left;
  private final @Nullable ComplexBlockReflector right;

  /** The columns that reflectors reach: those from the right need the padding too. */
  private final int end;

  /** The projections of the upper and the lower half of the rows, which are summed separately. */
  private final Gemm3mOperand[] halves;

  private final double[][] y;

  /** The split rows of W, for which the left reflector adds U·W. */
  private final double[][] w;

  private final Gemm3mOperand wFactor;

  /** The real form of W·conj(V), which corrects the right update for the pending left one. */
  private final double[][] overlap = new double[Rows.PANEL][Rows.PANEL];

  private final WorkspacePool<Gemm3m> workspaces;

  private ComplexBandReduction(double[][] a, int columns, boolean bothSides) {
    this.a = a;
    this.columns = columns;
    end = bothSides ? BandReduction.padded(columns) : columns;
    left = new ComplexBlockReflector(WIDTH, a.length / 2);
    right = bothSides ? new ComplexBlockReflector(WIDTH, end) : null;
    halves =
        new Gemm3mOperand[] {
          Gemm3mOperand.allocate(WIDTH, end), Gemm3mOperand.allocate(WIDTH, end)
        };
    y = Rows.allocate(Rows.PANEL, end);
    w = Rows.allocate(Rows.PANEL, end);
    wFactor = Gemm3mOperand.of(w, Rows.allocate(WIDTH, end));
    workspaces = new WorkspacePool<>(() -> new Gemm3m(bothSides ? a.length / 2 : 0, end));
    Gemm.expect(2L * a.length * columns * columns);
  }

  /**
   * Reduces a scaled and padded matrix, with no more columns than rows, to a band in place. Entries
   * outside the band hold stale values.
   */
  public static void toBand(
      double[][] a, int columns, @Nullable OrthogonalFactors stored, Execution execution) {
    ComplexBandReduction reduction = new ComplexBandReduction(a, columns, true);
    execution.team().series(() -> reduction.run(stored, execution));
  }

  /** Computes the QR factorization in place, with no need for padded columns. */
  public static void factorQr(
      double[][] a, int columns, @Nullable OrthogonalFactors stored, Execution execution) {
    ComplexBandReduction reduction = new ComplexBandReduction(a, columns, false);
    execution.team().series(() -> reduction.run(stored, execution));
  }

  private void run(@Nullable OrthogonalFactors stored, Execution execution) {
    List<StoredComplexBlockReflector> lefts = new ArrayList<>();
    List<StoredComplexBlockReflector> rights = new ArrayList<>();
    loadPanel(0, new Span(0, a.length / 2));
    for (int k = 0; k < columns; k += WIDTH) {
      execution.report(1 - Math.pow(1 - k / (double) columns, 3));
      int count = Math.min(WIDTH, columns - k);
      factorColumns(k, count);
      if (stored != null) {
        lefts.add(new StoredComplexBlockReflector(left, count));
      }
      if (k + WIDTH < columns) {
        boolean shared = (a.length - 2L * k) * (columns - k) >= PARALLEL_NUMBERS;
        step(k, shared ? execution.team() : execution.team().alone());
        if (stored != null && right != null) {
          rights.add(new StoredComplexBlockReflector(right, WIDTH));
        }
      }
    }
    if (stored != null) {
      stored.left().add(StoredComplexBlockReflector.product(lefts));
      stored.right().add(StoredComplexBlockReflector.product(rights));
    }
  }

  /** Copies some complex rows of the columns from k on into the left panel. */
  private void loadPanel(int k, Span rows) {
    int count = Math.min(WIDTH, columns - k);
    double[][] part = new double[rows.size()][];
    for (int p = 0; p < 2; p++) {
      SplitRows.pick(a, rows, p, part);
      Rows.transpose(
          part, 0, rows.size(), k, count, p == 0 ? left.plain.re : left.plain.im, rows.from());
    }
  }

  private void factorColumns(int k, int count) {
    left.factor(count, new Span(k, a.length / 2));
    for (int j = 0; j < count; j++) {
      for (int i = 0; i <= j; i++) {
        a[2 * (k + i)][k + j] = left.rFactor[2 * j][i];
        a[2 * (k + i) + 1][k + j] = left.rFactor[2 * j + 1][i];
      }
    }
  }

  /** Applies the left reflector of the panel at k, and finds and applies any right one. */
  private void step(int k, ThreadTeam team) {
    Span rest = new Span(k + WIDTH, end);
    Span top = new Span(k, k + WIDTH);
    Span below = new Span(top.to(), a.length / 2);
    findW(new Span(k, below.to()), rest, team);
    workspaces.withWorkspace(own -> own.change.update(a, top, left.plain, 0, wFactor, rest));
    if (right != null) {
      factorRows(right, k, rest);
    }
    int parts = Rows.parts(below.size(), FEWEST_ROWS, Gemm3m.MOST_ROWS, team.size());
    team.forEachFromBothEnds(
        parts,
        p -> {
          Span rows = below.part(p, parts, Gemm3mOperand.ROW_UNIT);
          workspaces.withWorkspace(
              own -> {
                if (right == null) {
                  own.change.update(a, rows, left.plain, 0, wFactor, rest);
                } else {
                  applyBothSides(right, rows, rest, own);
                }
              });
          loadPanel(k + WIDTH, rows);
        });
  }

  /** Finds W = Tᴴ·Uᴴ·A. */
  private void findW(Span rows, Span rest, ThreadTeam team) {
    int columnBlocks = Math.max(1, Math.min((team.size() + 1) / 2, rest.size() / NARROWEST_BLOCK));
    team.forEachFromBothEnds(
        2 * columnBlocks,
        task -> {
          Span half = rows.part(task / columnBlocks, 2, Gemm3mOperand.ROW_UNIT);
          Span columnBlock = rest.part(task % columnBlocks, columnBlocks, 1);
          workspaces.withWorkspace(
              own ->
                  own.projectColumns(
                      halves[task / columnBlocks], left.conjugate, 0, a, half, columnBlock));
        });
    for (double[] row : y) {
      Arrays.fill(row, rest.from(), rest.to(), 0);
    }
    halves[0].collectConjugated(y, rest);
    halves[1].collectConjugated(y, rest);
    left.coefficients(y, w, rest);
    wFactor.complete(1, rest);
  }

  private void factorRows(ComplexBlockReflector panel, int k, Span rest) {
    for (int i = 0; i < Rows.PANEL; i++) {
      System.arraycopy(a[2 * k + i], rest.from(), panel.v[i], rest.from(), rest.size());
    }
    panel.factor(WIDTH, rest);
    for (int i = 0; i < Rows.PANEL; i++) {
      System.arraycopy(panel.rFactor[i], 0, a[2 * k + i], rest.from(), i / 2 + 1);
    }
    for (int q = 0; q < Rows.PANEL; q += 2) {
      // The products of conj(w) with each v: the conjugates of those that are wanted.
      double[] sums = overlap[q];
      SplitRows.dots(w, q, panel.v, new Span(0, Rows.PANEL), rest, sums, overlap[q + 1]);
      for (int p = 0; p < Rows.PANEL; p += 2) {
        overlap[q + 1][p] = sums[p + 1];
        overlap[q + 1][p + 1] = sums[p];
        sums[p + 1] = -sums[p + 1];
      }
    }
  }

  /** Adds U·W + X·Vᵀ to some rows in one pass, where Xᵀ = Tᴴ·Vᴴ·(A + U·W)ᵀ. */
  private void applyBothSides(ComplexBlockReflector panel, Span rows, Span rest, Gemm3m own) {
    Span local = new Span(0, rows.size());
    for (int p = 0; p < Rows.PANEL; p++) {
      System.arraycopy(left.v[p], rows.from(), own.u[p], 0, rows.size());
      Arrays.fill(own.g[p], 0);
    }
    Gemm.update(own.g, new Span(0, Rows.PANEL), overlap, 0, own.u, local);
    own.projectRows(own.g, panel.conjugate, a, rows, rest);
    panel.coefficients(own.g, own.x, local);
    own.both.complete(1, local);
    own.change.update(a, rows, own.both, -rows.from(), wFactor.followedBy(panel.plain), rest);
  }
}
