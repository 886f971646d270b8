package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.BidiagonalShape;
import dev.svals.dense.Reduction;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.sink.RowSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps rows until there are so many that they had better stream through a row accumulator. */
final class RowCollector implements RowSink, LoadedMatrix {
  /** Fixed, not a share of the heap, so that the heap's size cannot change a bit of the result. */
  private static final long STREAM_FROM_BYTES = 8 << 20;

  private static final int ROW_OVERHEAD = 24;
  private static final int ENTRIES_BETWEEN_CHECKS = 1 << 16;

  /** The first rows, two levels of triangles, their sum and its working copy, in columns². */
  private static final double STREAM_SQUARES = 4;

  private final Intake intake;
  private final List<double[]> kept = new ArrayList<>();
  private @Nullable RowStream stream;
  private double[] zeros = {};
  private long rows;
  private final BidiagonalShape shape = new BidiagonalShape();

  RowCollector(Intake intake) {
    this.intake = intake;
  }

  /** Refuses at once a matrix of known size that will not fit. */
  void expect(long expectedRows, long columns) {
    if (streams(expectedRows, columns)) {
      Heap.require(
          STREAM_SQUARES * Double.BYTES * columns * columns,
          "a stream of rows of " + columns + " columns");
    } else {
      Footprint.requireForDense(expectedRows, columns, false);
    }
  }

  @Override
  public void add(double[] row, int count, long line) {
    if (rows == 0) {
      zeros = new double[count];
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
        shape.admit(rows, j);
      }
    }
    if (rows % Math.max(1, ENTRIES_BETWEEN_CHECKS / count) == 0) {
      requireRoom(count);
    }
    kept.add(zero ? zeros : Arrays.copyOf(row, count));
    if (isRounded() && streams(rows + 1, count)) {
      stream = new RowStream(count, intake.options);
      for (int i = 0; i < kept.size(); i++) {
        stream.add(kept.set(i, zeros));
      }
      kept.clear();
    }
  }

  /** When the rows so far no longer fit, asks for what the whole file is likely to need. */
  private void requireRoom(int columns) {
    if (!Heap.fits(Footprint.forDense(rows + 1, columns, false))) {
      expect((long) Math.ceil((rows + 1) / intake.meter().fraction()), columns);
    }
  }

  private boolean streams(long rowCount, long columns) {
    return intake.reduction != Reduction.EJML
        && rowCount >= 2 * columns
        && (double) rowCount * (columns * Double.BYTES + ROW_OVERHEAD) > STREAM_FROM_BYTES;
  }

  @Override
  public void finish() {
    expect(rows, columns());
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
    return !shape.holds();
  }

  @Override
  public Bidiagonal bidiagonal() {
    if (stream != null) {
      return stream.finish().bidiagonal();
    }
    return intake.reduction.bidiagonalize(kept.toArray(new double[0][]), intake.options);
  }
}
