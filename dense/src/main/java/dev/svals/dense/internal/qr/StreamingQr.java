package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;

/** The triangular factor of a stream of rows. */
public final class StreamingQr {
  private final int columns;
  private final boolean keeps;
  private final Chunk chunk;
  private final Cascade<Triangle> levels;

  /** Starts with no rows. */
  public StreamingQr(int columns) {
    this(columns, Chunk.ROWS, false);
  }

  /** Starts with room for so many rows at a time, and keeps the reflectors if asked to. */
  StreamingQr(int columns, int capacity, boolean keeps) {
    this.columns = columns;
    this.keeps = keeps;
    this.chunk = Chunk.of(columns, capacity);
    this.levels = new Cascade<>(capacity, columns);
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
  public void merge(StreamingQr other, ThreadTeam team) {
    levels.merge(other.levels, new Merging(spareChunk(), team));
    add(other.chunk.view(), new Span(0, other.chunk.rows()), team);
  }

  /** Returns the factor of all rows so far, and changes nothing here. */
  public Triangle triangle(ThreadTeam team) {
    Chunk spare = spareChunk();
    Triangle total = levels.total(new Merging(spare, team));
    spare.add(chunk.view(), 0, chunk.rows());
    total.absorb(spare, team);
    return total;
  }

  /** Returns the factor of all rows, without a copy: nothing more may be done with this stream. */
  Triangle finish(ThreadTeam team) {
    Triangle lowest = levels.lowest(new Merging(chunk, team));
    if (lowest.isEmpty() && chunk.rows() < columns) {
      // Too few rows to start a triangle of their own.
      Triangle total = levels.collapse(new Merging(spareChunk(), team));
      total.absorb(chunk, team);
      return total;
    }
    lowest.absorb(chunk, team);
    return levels.collapse(new Merging(chunk, team));
  }

  private Chunk spareChunk() {
    return Chunk.of(columns, Math.max(Math.min(Chunk.ROWS, columns), chunk.rows()));
  }

  private final class Merging implements Cascade.Merger<Triangle> {
    private final Chunk empty;
    private final ThreadTeam team;

    Merging(Chunk empty, ThreadTeam team) {
      this.empty = empty;
      this.team = team;
    }

    @Override
    public Triangle empty() {
      return new Triangle(columns, keeps);
    }

    @Override
    public void absorb(Triangle target, Triangle source) {
      target.absorb(source, empty, team);
    }
  }
}
