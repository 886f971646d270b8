package dev.svals.cli;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.Reduction;
import dev.svals.dense.RowAccumulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps rows until there are so many that they had better stream through a row accumulator. */
final class RowCollector implements RowSink, Matrix {
  /** Fixed, not a share of the heap, so that the heap's size cannot change a bit of the result. */
  private static final long STREAM_FROM_BYTES = 8 << 20;

  private static final int ROW_OVERHEAD = 24;

  /** The first rows, two levels of triangles, their sum and its working copy, in columns². */
  private static final double STREAM_SQUARES = 4;

  private final Target target;
  private final List<double[]> kept = new ArrayList<>();
  private @Nullable RowAccumulator accumulator;
  private double[] zeros = {};
  private double[] scratch = {};
  private long rows;
  private long firstLine;
  private boolean upper = true;
  private boolean lower = true;

  RowCollector(Target target) {
    this.target = target;
  }

  /** Refuses at once a matrix of known size that will not fit. */
  void expect(long expectedRows, long columns) {
    if (streams(expectedRows, columns)) {
      Memory.require(
          STREAM_SQUARES * Double.BYTES * columns * columns,
          "a stream of rows of " + columns + " columns");
    } else {
      Memory.requireForDense(expectedRows, columns, false);
    }
  }

  @Override
  public void add(double[] row, int count, long line) {
    if (rows == 0) {
      zeros = new double[count];
      scratch = new double[count];
      firstLine = line;
    } else if (count != zeros.length) {
      String hint =
          rows == 1 && zeros.length == 1 && count == 3
              ? "; for a numbered list of a bidiagonal, use --bidiagonal"
              : "";
      throw Failure.at(
          line,
          "the row has "
              + count
              + (count == 1 ? " value" : " values")
              + ", but line "
              + firstLine
              + " has "
              + zeros.length
              + hint);
    }
    if (accumulator != null) {
      System.arraycopy(row, 0, scratch, 0, count);
      accumulator.addRow(scratch);
    } else {
      keep(row, count);
    }
    rows++;
  }

  private void keep(double[] row, int count) {
    boolean zero = true;
    for (int j = 0; j < count && (zero || !isRounded()); j++) {
      if (row[j] != 0) {
        zero = false;
        upper &= j == rows || j == rows + 1;
        lower &= j == rows || j == rows - 1;
      }
    }
    if (rows * count % STREAM_FROM_BYTES < count || rows % 256 == 0) {
      expect(rows + 1, count);
    }
    kept.add(zero ? zeros : Arrays.copyOf(row, count));
    if (isRounded() && streams(rows + 1, count)) {
      VectorModule.load();
      accumulator = new RowAccumulator(count, target.options());
      for (int i = 0; i < kept.size(); i++) {
        accumulator.addRow(kept.set(i, zeros));
      }
      kept.clear();
    }
  }

  private boolean streams(long rowCount, long columns) {
    return target.reduction() != Reduction.EJML
        && rowCount >= 2 * columns
        && (double) rowCount * (columns * Double.BYTES + ROW_OVERHEAD) > STREAM_FROM_BYTES;
  }

  @Override
  public Matrix finish() {
    expect(rows, columns());
    return this;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public long columns() {
    return zeros.length;
  }

  @Override
  public boolean isRounded() {
    return !upper && !lower;
  }

  @Override
  public Bidiagonal bidiagonal() {
    if (accumulator != null) {
      return accumulator.bidiagonal();
    }
    VectorModule.prepareForDense(rows, columns());
    return target.reduction().bidiagonalize(kept.toArray(new double[0][]), target.options());
  }
}
