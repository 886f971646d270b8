package dev.svals.dense.internal.doubledouble;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.ScaledView;
import java.util.Arrays;

/**
 * The R factor of a TSQR in double-double, updated by unblocked stack-and-factor steps (DTPQRT2).
 * As a view, it is rounded and scaled.
 */
public final class DoubleDoubleRFactor extends ScaledView {
  /** The rows of a row block. It is held as columns, each with space for an entry of R on top. */
  static final int BLOCK_ROWS = 512;

  /** With fewer entries to update, a reflector is applied on one thread. */
  private static final int PARALLEL_ENTRIES = 8192;

  /** The error of all reflectors so far, as {@link DoubleDoubleReflector#error} counts it. */
  double error;

  /** Column j ends with its diagonal entry. */
  private final DoubleDoubleVector[] columns;

  private boolean empty = true;

  DoubleDoubleRFactor(int order) {
    super(order);
    columns = new DoubleDoubleVector[order];
    Arrays.setAll(columns, j -> new DoubleDoubleVector(j + 1));
  }

  /** Returns a row block with space for this many rows. */
  static DoubleDoubleVector[] rowBlock(int columns, int rows) {
    DoubleDoubleVector[] rowBlock = new DoubleDoubleVector[columns];
    Arrays.setAll(rowBlock, j -> new DoubleDoubleVector(1 + rows));
    return rowBlock;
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

  /** Merges in this many rows of doubles, which are in the high parts of a row block. */
  void stackAndFactor(DoubleDoubleVector[] rowBlock, int rows, ThreadTeam team) {
    double largest = 0;
    for (DoubleDoubleVector column : rowBlock) {
      largest = Math.max(largest, Rows.largest(column.high, 1, 1 + rows));
    }
    raiseScale(Scale.of(NonFiniteEntry.check(largest)));
    for (DoubleDoubleVector column : rowBlock) {
      scale().apply(column.high, 1, 1 + rows);
      Arrays.fill(column.low, 0);
    }
    factor(rowBlock, rows, team);
  }

  /** Merges in the rows of another R factor. If this factor is empty, that is an exact copy. */
  void stackAndFactor(DoubleDoubleRFactor other, ThreadTeam team) {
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
    DoubleDoubleVector[] rowBlock = rowBlock(n, Math.min(n, BLOCK_ROWS));
    for (int first = 0; first < n; first += BLOCK_ROWS) {
      int rows = Math.min(BLOCK_ROWS, n - first);
      for (int j = 0; j < n; j++) {
        rowBlock[j].clear(0, 1 + rows);
        if (j >= first) {
          other.columns[j].copy(first, rowBlock[j], 1, Math.min(rows, j + 1 - first));
          rowBlock[j].scale(scale().over(other.scale()).factor(), 1, 1 + rows);
        }
      }
      factor(rowBlock, rows, team);
    }
  }

  /** The QR of R stacked on a row block: reflector k takes in row k of R alone. */
  private void factor(DoubleDoubleVector[] rowBlock, int rows, ThreadTeam team) {
    int n = columns.length;
    int end = 1 + rows;
    DoubleDoubleReflector[] reflectors = new DoubleDoubleReflector[Math.min(n, team.size())];
    Arrays.setAll(reflectors, g -> new DoubleDoubleReflector(end));
    for (int column = 0; column < n && rows > 0; column++) {
      int k = column;
      empty = false;
      columns[k].copy(k, rowBlock[k], 0, 1);
      DoubleDoubleReflector.Found found = reflectors[0].find(rowBlock[k], 0, end);
      if (!found.isIdentity()) {
        columns[k].set(k, found.beta());
        error += DoubleDoubleReflector.error(end);
        int groups = (long) (n - k) * end < PARALLEL_ENTRIES ? 1 : reflectors.length;
        team.forEachFromBothEnds(
            groups,
            g -> {
              Span later = new Span(k + 1, n).part(g, groups, 1);
              for (int j = later.from(); j < later.to(); j++) {
                columns[j].copy(k, rowBlock[j], 0, 1);
                reflectors[g].reflect(rowBlock[j], rowBlock[k], found.tau(), 0, end);
                rowBlock[j].copy(0, columns[j], k, 1);
              }
            });
      }
    }
  }
}
