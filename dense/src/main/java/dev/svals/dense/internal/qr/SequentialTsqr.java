package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;

/** The triangular factor of a stream of rows. */
public final class SequentialTsqr {
  private final int columns;
  private final boolean keeps;
  private final RowBlock chunk;
  private final TsqrTree<RFactor> levels;

  /** Starts with no rows. */
  public SequentialTsqr(int columns) {
    this(columns, RowBlock.ROWS, false);
  }

  /** Starts with room for so many rows at a time, and keeps the reflectors if asked to. */
  SequentialTsqr(int columns, int capacity, boolean keeps) {
    this.columns = columns;
    this.keeps = keeps;
    this.chunk = RowBlock.of(columns, capacity);
    this.levels = new TsqrTree<>(capacity, columns);
  }

  /** Adds some rows of a matrix. */
  public void add(View matrix, Span rows, ThreadTeam team) {
    for (int i = rows.from(); i < rows.to(); ) {
      int count = Math.min(chunk.room(), rows.to() - i);
      chunk.add(matrix, i, count);
      i += count;
      if (chunk.room() == 0) {
        Merging merging = new Merging(chunk, team);
        levels.lowest(merging).absorb(chunk, team);
        levels.countChunk(merging);
      }
    }
  }

  /** Adds the rows of another stream, which stays as it is. */
  public void merge(SequentialTsqr other, ThreadTeam team) {
    levels.merge(other.levels, new Merging(spareChunk(), team));
    add(other.chunk.view(), new Span(0, other.chunk.rows()), team);
  }

  /** Returns the factor of all rows so far, and changes nothing here. */
  public RFactor triangle(ThreadTeam team) {
    RowBlock spare = spareChunk();
    RFactor total = levels.total(new Merging(spare, team));
    spare.add(chunk.view(), 0, chunk.rows());
    total.absorb(spare, team);
    return total;
  }

  /** Returns the factor of all rows, without a copy: nothing more may be done with this stream. */
  RFactor finish(ThreadTeam team) {
    RFactor lowest = levels.lowest(new Merging(chunk, team));
    if (lowest.isEmpty() && chunk.rows() < columns) {
      // Too few rows to start a triangle of their own.
      RFactor total = levels.collapse(new Merging(spareChunk(), team));
      total.absorb(chunk, team);
      return total;
    }
    lowest.absorb(chunk, team);
    return levels.collapse(new Merging(chunk, team));
  }

  private RowBlock spareChunk() {
    return RowBlock.of(columns, Math.max(Math.min(RowBlock.ROWS, columns), chunk.rows()));
  }

  private final class Merging implements TsqrTree.Merger<RFactor> {
    private final RowBlock empty;
    private final ThreadTeam team;

    Merging(RowBlock empty, ThreadTeam team) {
      this.empty = empty;
      this.team = team;
    }

    @Override
    public RFactor empty() {
      return new RFactor(columns, keeps);
    }

    @Override
    public void absorb(RFactor target, RFactor source) {
      target.absorb(source, empty, team);
    }
  }
}
