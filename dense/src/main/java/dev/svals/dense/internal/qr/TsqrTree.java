package dev.svals.dense.internal.qr;

import java.util.ArrayList;
import java.util.List;

/**
 * Triangular factors in levels.
 *
 * <p>One triangle that absorbed every chunk of rows would be rounded once for each, and its error
 * would grow with the rows. So a triangle takes only a few chunks and is then absorbed by the one a
 * level up, and so on: a billion rows need six. Two cascades merge level by level, so no order of
 * merges rounds a row more often than that.
 *
 * @param <T> the kind of triangle
 */
public final class TsqrTree<T> {
  private static final int FAN_IN = 16;

  private final List<T> levels = new ArrayList<>();
  private final int[] absorbed = new int[Long.SIZE];
  private final int lowestFanIn;

  /** How triangles of a kind are made and merged. */
  public interface Merger<T> {
    /** Returns a triangle of no rows. */
    T empty();

    /** Adds the rows of one triangle to another, and leaves the source as it is. */
    void absorb(T target, T source);
  }

  /** Starts with no rows, for chunks of so many rows and columns. */
  public TsqrTree(int rows, int columns) {
    lowestFanIn = FAN_IN * (1 + columns / (rows + 1)); // so many that handing up costs little
  }

  /** Returns the triangle that takes the next chunk. */
  public T lowest(Merger<T> merger) {
    return level(0, merger);
  }

  /** Notes that the lowest triangle has taken a chunk. */
  public void countChunk(Merger<T> merger) {
    carry(0, 1, merger);
  }

  /** Adds the rows of another cascade, which stays as it is. */
  public void merge(TsqrTree<T> other, Merger<T> merger) {
    for (int k = other.levels.size() - 1; k >= 0; k--) {
      merger.absorb(level(k, merger), other.levels.get(k));
      carry(k, other.absorbed[k], merger);
    }
  }

  /** Returns a new triangle of all rows. */
  public T total(Merger<T> merger) {
    T total = merger.empty();
    for (T level : levels) {
      merger.absorb(total, level);
    }
    return total;
  }

  /** Returns a triangle of all rows without a copy: nothing more may be done with this cascade. */
  public T collapse(Merger<T> merger) {
    T total = lowest(merger);
    for (T level : levels.subList(1, levels.size())) {
      merger.absorb(total, level);
    }
    return total;
  }

  private T level(int k, Merger<T> merger) {
    while (levels.size() <= k) {
      levels.add(merger.empty());
    }
    return levels.get(k);
  }

  private void carry(int k, int count, Merger<T> merger) {
    absorbed[k] += count;
    if (absorbed[k] >= (k == 0 ? lowestFanIn : FAN_IN)) {
      merger.absorb(level(k + 1, merger), levels.get(k));
      levels.set(k, merger.empty());
      absorbed[k] = 0;
      carry(k + 1, 1, merger);
    }
  }
}
