package dev.svals.dense;

import dev.svals.solver.internal.Crew;
import java.util.ArrayList;
import java.util.List;

/**
 * The triangular factor of a stream of rows.
 *
 * <p>One triangle that absorbed every chunk would be rounded once for each, and its error would
 * grow with the rows. So a triangle takes only {@link #FAN_IN} chunks and is then absorbed by the
 * one a level up, and so on: a billion rows need six.
 */
final class StreamingQr {
  private static final int FAN_IN = 16;

  private final int columns;
  private final Chunk chunk;
  private final List<Triangle> levels = new ArrayList<>();
  private long absorbed;

  /** Chunks that the lowest level takes: so many that handing it up costs little. */
  private final int lowestFanIn;

  StreamingQr(int columns, long expectedRows) {
    this.columns = columns;
    this.chunk = new Chunk(columns, expectedRows);
    this.lowestFanIn = FAN_IN * (1 + columns / Chunk.ROWS);
    levels.add(new Triangle(columns));
  }

  /** Adds rows from … to − 1, which are finite. */
  void add(View matrix, int from, int to, Crew crew) {
    for (int i = from; i < to; i++) {
      chunk.add(matrix, i);
      if (chunk.isFull()) {
        levels.get(0).absorb(chunk, crew);
        carry(crew);
      }
    }
  }

  /** Adds the rows that a triangle stands for. */
  void add(Triangle other, Crew crew) {
    levels.get(0).absorb(chunk, crew);
    levels.get(0).absorb(other, chunk, crew);
    carry(crew);
  }

  /** Returns the factor of all rows so far, and changes nothing here. */
  Triangle triangle(Crew crew) {
    Triangle total = new Triangle(columns);
    Chunk spare = new Chunk(columns, Math.max(columns, chunk.rows()));
    spare.add(chunk);
    total.absorb(spare, crew);
    for (Triangle level : levels) {
      total.absorb(level, spare, crew);
    }
    return total;
  }

  private void carry(Crew crew) {
    absorbed++;
    long period = lowestFanIn;
    for (int level = 0; absorbed % period == 0; level++, period *= FAN_IN) {
      if (level + 1 == levels.size()) {
        levels.add(new Triangle(columns));
      }
      levels.get(level + 1).absorb(levels.get(level), chunk, crew);
      levels.set(level, new Triangle(columns));
    }
  }
}
