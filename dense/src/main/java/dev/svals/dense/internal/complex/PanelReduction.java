package dev.svals.dense.internal.complex;

import dev.svals.dense.internal.band.BandReduction;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.reflectors.BlockReflector;
import dev.svals.dense.internal.reflectors.ColumnReflection;
import dev.svals.dense.internal.reflectors.KeptReflector;
import dev.svals.dense.internal.reflectors.RowReflection;
import dev.svals.dense.internal.reflectors.RowReflections;
import dev.svals.dense.internal.reflectors.Transforms;
import dev.svals.solver.internal.runtime.Execution;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Blocked reflections of a split matrix: from the left alone they leave a triangle, and from both
 * sides in turn a band. Nearly all of the work is the real {@link Products}.
 */
public final class PanelReduction {
  private static final int WIDTH = ComplexPanel.WIDTH;

  /** With fewer numbers to update, a step is over before another thread can join it. */
  private static final int SHARED_NUMBERS = 128 * 128;

  private final double[][] a;
  private final int columns;
  private final ComplexPanel columnPanel;
  private final BlockReflector left;
  private final @Nullable ComplexPanel right;
  private final ColumnReflection columnReflection;
  private final RowReflections rowReflections;

  /** The columns that reflections reach: those from the right need the padding too. */
  private final int end;

  private PanelReduction(double[][] a, int columns, boolean bothSides) {
    this.a = a;
    this.columns = columns;
    end = bothSides ? BandReduction.padded(columns) : columns;
    columnPanel = new ComplexPanel(a.length / 2);
    left = new BlockReflector(Rows.allocate(Rows.PANEL, a.length));
    right = bothSides ? new ComplexPanel(end) : null;
    columnReflection = new ColumnReflection(end);
    rowReflections = new RowReflections(bothSides ? a.length : 0);
    Products.expect(2L * a.length * columns * columns);
  }

  /**
   * Reduces a scaled and padded matrix, with no more columns than rows, to a band in place. Entries
   * outside the band are left over.
   */
  public static void toBand(
      double[][] a, int columns, @Nullable Transforms kept, Execution execution) {
    PanelReduction reduction = new PanelReduction(a, columns, true);
    execution.team().series(() -> reduction.run(kept, execution));
  }

  /** The same to a triangle, with no need for padded columns. */
  public static void toTriangle(
      double[][] a, int columns, @Nullable Transforms kept, Execution execution) {
    PanelReduction reduction = new PanelReduction(a, columns, false);
    execution.team().series(() -> reduction.run(kept, execution));
  }

  private void run(@Nullable Transforms kept, Execution execution) {
    List<KeptReflector> lefts = new ArrayList<>();
    List<KeptReflector> rights = new ArrayList<>();
    loadPanel(0, new Span(0, a.length));
    for (int k = 0; k < columns; k += WIDTH) {
      execution.report(1 - Math.pow(1 - k / (double) columns, 3));
      int count = Math.min(WIDTH, columns - k);
      factorColumns(k, count);
      if (kept != null || k + WIDTH < columns) {
        columnPanel.writeRealForm(count, left);
      }
      if (kept != null) {
        lefts.add(new KeptReflector(left, 2 * count));
      }
      if (k + WIDTH < columns) {
        boolean shared = (a.length - 2L * k) * (columns - k) >= SHARED_NUMBERS;
        step(k, shared ? execution.team() : execution.team().alone());
        if (kept != null && right != null) {
          rights.add(keep(right));
        }
      }
    }
    if (kept != null) {
      kept.left().add(KeptReflector.product(lefts));
      kept.right().add(KeptReflector.product(rights));
    }
  }

  private KeptReflector keep(ComplexPanel panel) {
    BlockReflector real = new BlockReflector(new double[Rows.PANEL][2 * end]);
    panel.writeRealForm(WIDTH, real);
    return new KeptReflector(real, Rows.PANEL);
  }

  /** Copies some rows of the columns from k on into the panel. */
  private void loadPanel(int k, Span rows) {
    for (int j = 0; j < Math.min(WIDTH, columns - k); j++) {
      gather(k + j, rows, columnPanel.v[2 * j], columnPanel.v[2 * j + 1]);
    }
  }

  private void gather(int column, Span rows, double[] re, double[] im) {
    for (int i = rows.from() / 2; i < rows.to() / 2; i++) {
      re[i] = a[2 * i][column];
      im[i] = a[2 * i + 1][column];
    }
  }

  private void factorColumns(int k, int count) {
    columnPanel.factor(count, new Span(k, a.length / 2));
    for (int j = 0; j < count; j++) {
      for (int i = 0; i <= j; i++) {
        a[2 * (k + i)][k + j] = columnPanel.triangle[2 * j][i];
        a[2 * (k + i) + 1][k + j] = columnPanel.triangle[2 * j + 1][i];
      }
    }
  }

  /** Applies the left reflection of the panel at k, and finds and applies any right one. */
  private void step(int k, ThreadTeam team) {
    Span rest = new Span(k + WIDTH, end);
    Span top = new Span(2 * k, 2 * k + Rows.PANEL);
    Span below = new Span(top.to(), a.length);
    columnReflection.prepare(left, a, rest, team);
    rowReflections.lend(own -> columnReflection.apply(left, a, top, rest, own));
    if (right != null) {
      factorRows(right, top, rest);
    }
    int parts = RowReflection.parts(below, team.size());
    team.forEachFromBothEnds(
        parts,
        p -> {
          Span rows = below.part(p, parts, Products.ROW_UNIT);
          rowReflections.lend(
              own -> {
                columnReflection.apply(left, a, rows, rest, own);
                if (right != null) {
                  own.apply(right, a, rows);
                }
              });
          loadPanel(k + WIDTH, rows);
        });
  }

  private void factorRows(ComplexPanel panel, Span top, Span rest) {
    for (int i = 0; i < Rows.PANEL; i++) {
      System.arraycopy(a[top.from() + i], rest.from(), panel.v[i], rest.from(), rest.size());
    }
    panel.factor(WIDTH, rest);
    for (int i = 0; i < Rows.PANEL; i++) {
      System.arraycopy(panel.triangle[i], 0, a[top.from() + i], rest.from(), i / 2 + 1);
    }
  }
}
