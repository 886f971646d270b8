package dev.svals.dense.internal.doubledouble;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.qr.TsqrTree;
import java.util.Arrays;

/**
 * Sequential TSQR (Demmel, Grigori, Hoemmen and Langou; DLATSQR) of a stream of rows, in
 * double-double.
 */
public final class DoubleDoubleTsqr {
  /** The error of a reflector in double, as a multiple of that in double-double. */
  private static final double DOUBLE_ERROR = 0x1p48;

  private final int columns;
  private final DoubleDoubleVector[] rowBlock;
  private final double[][] highs;
  private final TsqrTree<DoubleDoubleRFactor> levels;
  private int rows;
  private double inheritedError;

  /** Starts with no rows. */
  public DoubleDoubleTsqr(int columns) {
    this.columns = columns;
    rowBlock = DoubleDoubleRFactor.rowBlock(columns, DoubleDoubleRFactor.BLOCK_ROWS);
    highs = new double[columns][];
    Arrays.setAll(highs, j -> rowBlock[j].high);
    levels = new TsqrTree<>(DoubleDoubleRFactor.BLOCK_ROWS, columns);
  }

  /** Returns the factor of a matrix that is held whole. */
  public static DoubleDoubleRFactor factor(View tall, Execution execution) {
    DoubleDoubleTsqr qr = new DoubleDoubleTsqr(tall.columns());
    for (int from = 0; from < tall.rows(); ) {
      execution.report(from / (double) tall.rows());
      int count = Math.min(DoubleDoubleRFactor.BLOCK_ROWS, tall.rows() - from);
      qr.add(tall, new Span(from, from + count), execution.team());
      from += count;
    }
    return qr.finish(execution.team());
  }

  /** Adds some rows of a matrix. */
  public void add(View matrix, Span span, ThreadTeam team) {
    for (int i = span.from(); i < span.to(); ) {
      int count = Math.min(DoubleDoubleRFactor.BLOCK_ROWS - rows, span.to() - i);
      matrix.copyTransposed(i, count, highs, 1 + rows);
      rows += count;
      i += count;
      if (rows == DoubleDoubleRFactor.BLOCK_ROWS) {
        Merging merging = new Merging(columns, team);
        levels.lowest(merging).stackAndFactor(rowBlock, rows, team);
        rows = 0;
        levels.countRowBlock(merging);
      }
    }
  }

  /** Notes that some of the rows were a factor of this many others, found in double. */
  public void inheritRounding(long otherRows) {
    inheritedError += DOUBLE_ERROR * DoubleDoubleReflector.error(2) * (double) otherRows * columns;
  }

  /** Adds the rows of another stream, which stays as it is. */
  public void merge(DoubleDoubleTsqr other, ThreadTeam team) {
    levels.merge(other.levels, new Merging(columns, team));
    inheritedError += other.inheritedError;
    add(Views.ofColumns(other.highs, columns, 1, other.rows), new Span(0, other.rows), team);
  }

  /** Returns the factor of all rows so far, and changes nothing here. */
  public DoubleDoubleRFactor rFactor(ThreadTeam team) {
    DoubleDoubleVector[] spare = DoubleDoubleRFactor.rowBlock(columns, rows);
    for (int j = 0; j < columns; j++) {
      rowBlock[j].copy(0, spare[j], 0, 1 + rows);
    }
    DoubleDoubleRFactor total = levels.total(new Merging(columns, team));
    total.stackAndFactor(spare, rows, team);
    total.error += inheritedError;
    return total;
  }

  /** Returns the factor of all rows, without a copy: nothing more may be done with this stream. */
  DoubleDoubleRFactor finish(ThreadTeam team) {
    DoubleDoubleRFactor total = levels.collapse(new Merging(columns, team));
    total.stackAndFactor(rowBlock, rows, team);
    return total;
  }

  private record Merging(int columns, ThreadTeam team)
      implements TsqrTree.Merger<DoubleDoubleRFactor> {
    @Override
    public DoubleDoubleRFactor empty() {
      return new DoubleDoubleRFactor(columns);
    }

    @Override
    public void stackAndFactor(DoubleDoubleRFactor target, DoubleDoubleRFactor source) {
      target.stackAndFactor(source, team);
    }
  }
}
