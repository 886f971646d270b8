package dev.svals.dense.internal.precise;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.qr.Cascade;
import java.util.Arrays;

/** The triangular factor of a stream of rows, in double-double. */
public final class DoubledQr {
  /** The error of a reflection in double, as a multiple of that in double-double. */
  private static final double DOUBLE_ERROR = 0x1p48;

  private final int columns;
  private final DoubledRow[] chunk;
  private final double[][] highs;
  private final Cascade<DoubledTriangle> levels;
  private int rows;
  private double inheritedError;

  /** Starts with no rows. */
  public DoubledQr(int columns) {
    this.columns = columns;
    chunk = DoubledTriangle.chunk(columns, DoubledTriangle.CHUNK_ROWS);
    highs = new double[columns][];
    Arrays.setAll(highs, j -> chunk[j].high);
    levels = new Cascade<>(DoubledTriangle.CHUNK_ROWS, columns);
  }

  /** Adds some rows of a matrix. */
  public void add(View matrix, Span span, ThreadTeam team) {
    for (int i = span.from(); i < span.to(); ) {
      int count = Math.min(DoubledTriangle.CHUNK_ROWS - rows, span.to() - i);
      matrix.copyTransposed(i, count, highs, 1 + rows);
      rows += count;
      i += count;
      if (rows == DoubledTriangle.CHUNK_ROWS) {
        Merging merging = new Merging(columns, team);
        levels.lowest(merging).absorb(chunk, rows, team);
        rows = 0;
        levels.countChunk(merging);
      }
    }
  }

  /** Notes that some of the rows were a factor of so many others, found in double. */
  public void inheritRounding(long otherRows) {
    inheritedError += DOUBLE_ERROR * DoubledReflector.error(2) * (double) otherRows * columns;
  }

  /** Adds the rows of another stream, which stays as it is. */
  public void merge(DoubledQr other, ThreadTeam team) {
    levels.merge(other.levels, new Merging(columns, team));
    inheritedError += other.inheritedError;
    add(Views.ofColumns(other.highs, columns, 1, other.rows), new Span(0, other.rows), team);
  }

  /** Returns the factor of all rows so far, and changes nothing here. */
  public DoubledTriangle triangle(ThreadTeam team) {
    DoubledRow[] spare = DoubledTriangle.chunk(columns, rows);
    for (int j = 0; j < columns; j++) {
      chunk[j].copy(0, spare[j], 0, 1 + rows);
    }
    DoubledTriangle total = levels.total(new Merging(columns, team));
    total.absorb(spare, rows, team);
    total.error += inheritedError;
    return total;
  }

  /** Returns the factor of all rows, without a copy: nothing more may be done with this stream. */
  DoubledTriangle finish(ThreadTeam team) {
    DoubledTriangle total = levels.collapse(new Merging(columns, team));
    total.absorb(chunk, rows, team);
    return total;
  }

  private record Merging(int columns, ThreadTeam team) implements Cascade.Merger<DoubledTriangle> {
    @Override
    public DoubledTriangle empty() {
      return new DoubledTriangle(columns);
    }

    @Override
    public void absorb(DoubledTriangle target, DoubledTriangle source) {
      target.absorb(source, team);
    }
  }
}
