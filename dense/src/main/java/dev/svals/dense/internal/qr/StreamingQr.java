package dev.svals.dense.internal.qr;

import dev.svals.dense.internal.matrix.View;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.ArrayList;
import java.util.List;

/**
 * The triangular factor of a stream of rows.
 *
 * <p>One triangle that absorbed every chunk would be rounded once for each, and its error would
 * grow with the rows. So a triangle takes only {@link #FAN_IN} chunks and is then absorbed by the
 * one a level up, and so on: a billion rows need six. Two streams merge level by level, so no order
 * of merges rounds a row more often than that.
 */
public final class StreamingQr {
  private static final int FAN_IN = 16;

  private final int columns;
  private final Chunk chunk;
  private final List<Level> levels = new ArrayList<>();

  /** Chunks that the lowest level takes: so many that handing it up costs little. */
  private final int lowestFanIn;

  /** Starts with no rows, and room for no more than are expected at a time. */
  public StreamingQr(int columns, long expectedRows) {
    this.columns = columns;
    this.chunk = new Chunk(columns, expectedRows);
    this.lowestFanIn = FAN_IN * (1 + columns / Chunk.ROWS);
  }

  /** Adds some rows of a matrix. */
  public void add(View matrix, Span rows, ThreadTeam team) {
    for (int i = rows.from(); i < rows.to(); ) {
      int count = Math.min(chunk.room(), rows.to() - i);
      chunk.add(matrix, i, count);
      i += count;
      if (chunk.room() == 0) {
        level(0).triangle.absorb(chunk, team);
        carry(0, 1, chunk, team);
      }
    }
  }

  /** Adds the rows of another stream, which stays as it is. */
  public void merge(StreamingQr other, ThreadTeam team) {
    if (other == this) {
      StreamingQr copy = new StreamingQr(columns, Chunk.ROWS);
      copy.merge(this, team);
      merge(copy, team);
      return;
    }
    Chunk spare = new Chunk(columns, columns);
    for (int k = other.levels.size() - 1; k >= 0; k--) {
      Level theirs = other.levels.get(k);
      level(k).triangle.absorb(theirs.triangle, spare, team);
      carry(k, theirs.absorbed, spare, team);
    }
    add(other.chunk.view(), new Span(0, other.chunk.rows()), team);
  }

  /** Returns the factor of all rows so far, and changes nothing here. */
  public Triangle triangle(ThreadTeam team) {
    Triangle total = new Triangle(columns);
    Chunk spare = new Chunk(columns, Math.max(columns, chunk.rows()));
    spare.add(chunk.view(), 0, chunk.rows());
    total.absorb(spare, team);
    for (Level level : levels) {
      total.absorb(level.triangle, spare, team);
    }
    return total;
  }

  /** Returns the factor of all rows, without a copy: nothing more may be done with this stream. */
  Triangle finish(ThreadTeam team) {
    Triangle total = level(0).triangle;
    total.absorb(chunk, team);
    for (Level level : levels.subList(1, levels.size())) {
      total.absorb(level.triangle, chunk, team);
    }
    return total;
  }

  private Level level(int k) {
    while (levels.size() <= k) {
      levels.add(new Level(new Triangle(columns)));
    }
    return levels.get(k);
  }

  /** Notes what a level has absorbed, and hands it up once it is full. */
  private void carry(int k, int absorbed, Chunk empty, ThreadTeam team) {
    Level level = level(k);
    level.absorbed += absorbed;
    if (level.absorbed >= (k == 0 ? lowestFanIn : FAN_IN)) {
      level(k + 1).triangle.absorb(level.triangle, empty, team);
      level.triangle.clear();
      level.absorbed = 0;
      carry(k + 1, 1, empty, team);
    }
  }

  private static final class Level {
    final Triangle triangle;
    int absorbed;

    Level(Triangle triangle) {
      this.triangle = triangle;
    }
  }
}
