package dev.svals.dense.internal.qr;

import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.reflectors.BlockReflector;
import dev.svals.dense.internal.reflectors.RowReflection;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.Arrays;

/** The triangular factor R of the rows absorbed so far. As a view, it has its scale taken out. */
public final class Triangle extends View {
  private static final int PANEL = Rows.PANEL;

  /** Column j ends with its diagonal entry. */
  private final double[][] columns;

  private Scale scale = Scale.of(0);
  private boolean empty = true;

  Triangle(int order) {
    super(order, order);
    columns = new double[order][];
    for (int j = 0; j < order; j++) {
      columns[j] = new double[j + 1];
    }
  }

  /** Returns the scale that is taken out. */
  public Scale scale() {
    return scale;
  }

  @Override
  public double get(int row, int column) {
    return row > column ? 0 : columns[column][row];
  }

  /** Absorbs the rows of a chunk, and leaves it empty. */
  void absorb(Chunk chunk, ThreadTeam team) {
    if (chunk.rows() > 0) {
      double largest = chunk.largest();
      if (!Double.isFinite(largest)) {
        throw new NonFiniteEntry();
      }
      raiseScale(Scale.of(largest));
      chunk.prepare(scale);
      factor(chunk, 0, team);
    }
  }

  /**
   * Absorbs the rows of another triangle, by way of an empty chunk. Into no rows, that is exact.
   */
  void absorb(Triangle other, Chunk chunk, ThreadTeam team) {
    if (empty) {
      for (int j = 0; j < columns.length; j++) {
        System.arraycopy(other.columns[j], 0, columns[j], 0, j + 1);
      }
      scale = other.scale;
      empty = other.empty;
    } else if (!other.empty) {
      raiseScale(other.scale);
      for (int i = 0, count = chunk.room(); i < rows(); i += count) {
        chunk.add(other, i, Math.min(count, rows() - i));
        chunk.prepare(new Scale(scale.exponent() - other.scale.exponent()));
        factor(chunk, i / PANEL * PANEL, team);
      }
    }
  }

  /** Forgets all rows. */
  void clear() {
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
    scale = Scale.of(0);
    empty = true;
  }

  private void raiseScale(Scale least) {
    if (least.exponent() > scale.exponent()) {
      Scale rise = new Scale(least.exponent() - scale.exponent());
      for (double[] column : columns) {
        rise.apply(column, 0, column.length);
      }
      scale = least;
    }
  }

  /**
   * The QR of R stacked on a chunk that is zero left of a column. For each panel of columns, only
   * the same rows of R take part.
   */
  private void factor(Chunk chunk, int firstColumn, ThreadTeam team) {
    empty = false;
    BlockReflector q = chunk.reflector;
    for (int k = firstColumn; k < columns.length; k += PANEL) {
      team.checkpoint();
      int count = Math.min(PANEL, columns.length - k);
      for (int j = 0; j < count; j++) {
        q.v[j] = chunk.columns[k + j];
        System.arraycopy(columns[k + j], k, q.v[j], 0, j + 1);
        Arrays.fill(q.v[j], j + 1, Chunk.TOP, 0);
      }
      if (q.factor(count, chunk.span())) {
        for (int j = 0; j < count; j++) {
          System.arraycopy(q.triangle[j], 0, columns[k + j], k, j + 1);
        }
        if (k + PANEL < columns.length) {
          reflectLaterColumns(chunk, k, team);
        }
      }
    }
    chunk.clear();
  }

  private void reflectLaterColumns(Chunk chunk, int k, ThreadTeam team) {
    Span later = new Span(k + PANEL, chunk.columns.length);
    int parts = RowReflection.parts(later, team.size());
    team.forEach(
        parts,
        p -> {
          Span part = later.part(p, parts, Products.ROW_UNIT);
          int end = Math.min(part.to(), columns.length);
          for (int j = part.from(); j < end; j++) {
            System.arraycopy(columns[j], k, chunk.columns[j], 0, PANEL);
          }
          chunk.reflections.apply(chunk.reflector, chunk.columns, part);
          for (int j = part.from(); j < end; j++) {
            System.arraycopy(chunk.columns[j], 0, columns[j], k, PANEL);
          }
        });
  }
}
