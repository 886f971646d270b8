package dev.svals.cli;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps rows until there are so many that they had better stream through a row accumulator. */
final class RowCollector implements RowSink, Matrix {
  /** Fixed, not a share of the heap, so that the heap's size cannot change a bit of the result. */
  private static final long STREAM_FROM_BYTES = 8 << 20;

  private static final int ROW_OVERHEAD = 24;
  private static final int ENTRIES_BETWEEN_CHECKS = 1 << 16;

  /** The first rows, two levels of triangles, their sum and its working copy, in columns². */
  private static final double STREAM_SQUARES = 4;

  private final Target target;
  private final List<double[]> kept = new ArrayList<>();
  private @Nullable RowStream stream;
  private double[] zeros = {};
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
    if (stream != null) {
      stream.add(row);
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
    if (rows % Math.max(1, ENTRIES_BETWEEN_CHECKS / count) == 0) {
      requireRoom(count);
    }
    kept.add(zero ? zeros : Arrays.copyOf(row, count));
    if (isRounded() && streams(rows + 1, count)) {
      VectorModule.prepareForStream(count);
      stream = new RowStream(count, target.options());
      for (int i = 0; i < kept.size(); i++) {
        stream.add(kept.set(i, zeros));
      }
      kept.clear();
    }
  }

  /** When the rows so far no longer fit, asks for what the whole file is likely to need. */
  private void requireRoom(int columns) {
    if (!Memory.fits(Memory.forDense(rows + 1, columns, false))) {
      expect((long) Math.ceil((rows + 1) / target.meter().fraction()), columns);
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
    if (stream != null) {
      return stream.finish();
    }
    VectorModule.prepareForDense(rows, columns());
    return target.reduction().bidiagonalize(kept.toArray(new double[0][]), target.options());
  }
}
