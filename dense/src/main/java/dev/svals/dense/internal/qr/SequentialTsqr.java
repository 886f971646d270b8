package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;

/** Sequential TSQR (Demmel, Grigori, Hoemmen and Langou; DLATSQR) of a stream of rows. */
public final class SequentialTsqr {
  private final int columns;
  private final boolean storesReflectors;
  private final RowBlock rowBlock;
  private final TsqrTree<RFactor> levels;

  /** Starts with no rows. */
  public SequentialTsqr(int columns) {
    this(columns, RowBlock.ROWS, false);
  }

  /** Starts with space for this many rows at a time, and stores the reflectors if asked to. */
  SequentialTsqr(int columns, int capacity, boolean storesReflectors) {
    this.columns = columns;
    this.storesReflectors = storesReflectors;
    this.rowBlock = RowBlock.of(columns, capacity);
    this.levels = new TsqrTree<>(capacity, columns);
  }

  /** Adds some rows of a matrix. */
  public void add(View matrix, Span rows, ThreadTeam team) {
    for (int i = rows.from(); i < rows.to(); ) {
      int count = Math.min(rowBlock.capacityLeft(), rows.to() - i);
      rowBlock.add(matrix, i, count);
      i += count;
      if (rowBlock.capacityLeft() == 0) {
        Merging merging = new Merging(rowBlock, team);
        levels.lowest(merging).stackAndFactor(rowBlock, team);
        levels.countRowBlock(merging);
      }
    }
  }

  /** Adds the rows of another stream, which stays as it is. */
  public void merge(SequentialTsqr other, ThreadTeam team) {
    levels.merge(other.levels, new Merging(spareBlock(), team));
    add(other.rowBlock.view(), new Span(0, other.rowBlock.rows()), team);
  }

  /** Returns the factor of all rows so far, and changes nothing here. */
  public RFactor rFactor(ThreadTeam team) {
    RowBlock spare = spareBlock();
    RFactor total = levels.total(new Merging(spare, team));
    spare.add(rowBlock.view(), 0, rowBlock.rows());
    total.stackAndFactor(spare, team);
    return total;
  }

  /** Returns the factor of all rows, without a copy: nothing more may be done with this stream. */
  RFactor finish(ThreadTeam team) {
    RFactor lowest = levels.lowest(new Merging(rowBlock, team));
    if (lowest.isEmpty() && rowBlock.rows() < columns) {
      // Too few rows to start an R factor of their own.
      RFactor total = levels.collapse(new Merging(spareBlock(), team));
      total.stackAndFactor(rowBlock, team);
      return total;
    }
    lowest.stackAndFactor(rowBlock, team);
    return levels.collapse(new Merging(rowBlock, team));
  }

  private RowBlock spareBlock() {
    return RowBlock.of(columns, Math.max(Math.min(RowBlock.ROWS, columns), rowBlock.rows()));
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
      return new RFactor(columns, storesReflectors);
    }

    @Override
    public void stackAndFactor(RFactor target, RFactor source) {
      target.stackAndFactor(source, empty, team);
    }
  }
}
