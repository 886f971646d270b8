package dev.svals.dense.internal.doubledouble;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.ScaledView;
import java.util.Arrays;

/** The triangular factor of some rows in double-double. As a view, it is rounded and scaled. */
public final class DoubleDoubleRFactor extends ScaledView {
  /** The rows of a chunk. It is held as columns, each with room for an entry of R on top. */
  static final int CHUNK_ROWS = 512;

  /** With fewer entries to update, a reflection is over before another thread can join it. */
  private static final int SHARED_ENTRIES = 8192;

  /** The error of all reflections so far, as {@link DoubleDoubleReflector#error} counts it. */
  double error;

  /** Column j ends with its diagonal entry. */
  private final DoubleDoubleVector[] columns;

  private boolean empty = true;

  DoubleDoubleRFactor(int order) {
    super(order);
    columns = new DoubleDoubleVector[order];
    Arrays.setAll(columns, j -> new DoubleDoubleVector(j + 1));
  }

  /** Returns a chunk with room for so many rows. */
  static DoubleDoubleVector[] chunk(int columns, int rows) {
    DoubleDoubleVector[] chunk = new DoubleDoubleVector[columns];
    Arrays.setAll(chunk, j -> new DoubleDoubleVector(1 + rows));
    return chunk;
  }

  @Override
  public double get(int row, int column) {
    return row > column ? 0 : columns[column].high[row];
  }

  @Override
  protected void shrink(Scale rise) {
    for (int j = 0; j < columns.length; j++) {
      columns[j].scale(rise.factor(), 0, j + 1);
    }
  }

  DoubleDoubleVector[] toRows() {
    DoubleDoubleVector[] rows = new DoubleDoubleVector[columns.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new DoubleDoubleVector(rows.length);
      for (int j = i; j < rows.length; j++) {
        columns[j].copy(i, rows[i], j, 1);
      }
    }
    return rows;
  }

  /** Absorbs so many rows of doubles, which are in the high parts of a chunk. */
  void absorb(DoubleDoubleVector[] chunk, int rows, ThreadTeam team) {
    double largest = 0;
    for (DoubleDoubleVector column : chunk) {
      largest = Math.max(largest, Rows.largest(column.high, 1, 1 + rows));
    }
    raiseScale(Scale.of(NonFiniteEntry.check(largest)));
    for (DoubleDoubleVector column : chunk) {
      scale().apply(column.high, 1, 1 + rows);
      Arrays.fill(column.low, 0);
    }
    factor(chunk, rows, team);
  }

  /** Absorbs the rows of another triangle. Into no rows, that is exact. */
  void absorb(DoubleDoubleRFactor other, ThreadTeam team) {
    if (other.empty) {
      return;
    }
    raiseScale(other.scale());
    error += other.error;
    int n = columns.length;
    if (empty) {
      for (int j = 0; j < n; j++) {
        other.columns[j].copy(0, columns[j], 0, j + 1);
      }
      empty = false;
      return;
    }
    DoubleDoubleVector[] chunk = chunk(n, Math.min(n, CHUNK_ROWS));
    for (int first = 0; first < n; first += CHUNK_ROWS) {
      int rows = Math.min(CHUNK_ROWS, n - first);
      for (int j = 0; j < n; j++) {
        chunk[j].clear(0, 1 + rows);
        if (j >= first) {
          other.columns[j].copy(first, chunk[j], 1, Math.min(rows, j + 1 - first));
          chunk[j].scale(scale().over(other.scale()).factor(), 1, 1 + rows);
        }
      }
      factor(chunk, rows, team);
    }
  }

  /** The QR of R stacked on a chunk: reflection k takes in row k of R alone. */
  private void factor(DoubleDoubleVector[] chunk, int rows, ThreadTeam team) {
    int n = columns.length;
    int end = 1 + rows;
    DoubleDoubleReflector[] reflectors = new DoubleDoubleReflector[Math.min(n, team.size())];
    Arrays.setAll(reflectors, g -> new DoubleDoubleReflector(end));
    for (int column = 0; column < n && rows > 0; column++) {
      int k = column;
      empty = false;
      columns[k].copy(k, chunk[k], 0, 1);
      DoubleDoubleReflector.Found found = reflectors[0].find(chunk[k], 0, end);
      if (!found.isIdentity()) {
        columns[k].set(k, found.beta());
        error += DoubleDoubleReflector.error(end);
        int groups = (long) (n - k) * end < SHARED_ENTRIES ? 1 : reflectors.length;
        team.forEachFromBothEnds(
            groups,
            g -> {
              Span later = new Span(k + 1, n).part(g, groups, 1);
              for (int j = later.from(); j < later.to(); j++) {
                columns[j].copy(k, chunk[j], 0, 1);
                reflectors[g].reflect(chunk[j], chunk[k], found.tau(), 0, end);
                chunk[j].copy(0, columns[j], k, 1);
              }
            });
      }
    }
  }
}
