package dev.svals.dense.internal.qr;

import java.util.ArrayList;
import java.util.List;

/**
 * The reduction tree of a TSQR: one R factor on each level.
 *
 * <p>One R factor that merged every row block of rows would be rounded once for each, and its error
 * would grow with the rows. So an R factor takes only a few row blocks and is then merged into the
 * one a level up, and so on: a billion rows need six. Two trees merge level by level, so no order
 * of merges rounds a row more often than that.
 *
 * @param <T> the kind of R factor
 */
public final class TsqrTree<T> {
  private static final int FAN_IN = 16;

  private final List<T> levels = new ArrayList<>();
  private final int[] merged = new int[Long.SIZE];
  private final int lowestFanIn;

  /** How R factors of a kind are made and merged. */
  public interface Merger<T> {
    /** Returns an R factor of no rows. */
    T empty();

    /** Adds the rows of one R factor to another, and leaves the source as it is. */
    void stackAndFactor(T target, T source);
  }

  /** Starts with no rows, for row blocks of this many rows and columns. */
  public TsqrTree(int rows, int columns) {
    lowestFanIn = FAN_IN * (1 + columns / (rows + 1)); // so many that merging upward costs little
  }

  /** Returns the R factor that takes the next row block. */
  public T lowest(Merger<T> merger) {
    return level(0, merger);
  }

  /** Notes that the lowest R factor has taken a row block. */
  public void countRowBlock(Merger<T> merger) {
    countAndPromote(0, 1, merger);
  }

  /** Adds the rows of another tree, which stays as it is. */
  public void merge(TsqrTree<T> other, Merger<T> merger) {
    for (int k = other.levels.size() - 1; k >= 0; k--) {
      merger.stackAndFactor(level(k, merger), other.levels.get(k));
      countAndPromote(k, other.merged[k], merger);
    }
  }

  /** Returns a new R factor of all rows. */
  public T total(Merger<T> merger) {
    T total = merger.empty();
    for (T level : levels) {
      merger.stackAndFactor(total, level);
    }
    return total;
  }

  /** Returns an R factor of all rows without a copy: nothing more may be done with this tree. */
  public T collapse(Merger<T> merger) {
    T total = lowest(merger);
    for (T level : levels.subList(1, levels.size())) {
      merger.stackAndFactor(total, level);
    }
    return total;
  }

  private T level(int k, Merger<T> merger) {
    while (levels.size() <= k) {
      levels.add(merger.empty());
    }
    return levels.get(k);
  }

  private void countAndPromote(int k, int count, Merger<T> merger) {
    merged[k] += count;
    if (merged[k] >= (k == 0 ? lowestFanIn : FAN_IN)) {
      merger.stackAndFactor(level(k + 1, merger), levels.get(k));
      levels.set(k, merger.empty());
      merged[k] = 0;
      countAndPromote(k + 1, 1, merger);
    }
  }
}
