package dev.svals.cli.internal.intake;

import dev.svals.bounds.internal.entries.BidiagonalShape;
import dev.svals.cli.internal.routes.Demand;
import dev.svals.cli.internal.routes.DenseMatrix;
import dev.svals.cli.internal.routes.StreamedMatrix;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.sink.RowSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps rows until there are so many that they had better stream. */
final class RowCollector implements RowSink {
  /** Fixed, not a share of the heap, so that the heap's size cannot change a bit of the result. */
  private static final long STREAM_FROM_BYTES = 8 << 20;

  private static final int ROW_OVERHEAD = 24;
  private static final int ENTRIES_BETWEEN_CHECKS = 1 << 16;

  private final Intake intake;
  private final Demand demand;
  private final List<double[]> kept = new ArrayList<>();
  private final BidiagonalShape shape = new BidiagonalShape();
  private @Nullable RowStream stream;
  private double[] zeros = {};
  private long rows;

  RowCollector(Intake intake) {
    this.intake = intake;
    this.demand = intake.demand;
  }

  /** Refuses at once a matrix of known size that will not fit. */
  void expect(long expectedRows, long columns) {
    if (streams(expectedRows, columns)) {
      Footprint.requireForStream(columns, demand);
    } else {
      Footprint.requireForDense(expectedRows, columns, false, demand);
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

  @Override
  public void finish() {
    if (stream != null) {
      intake.deliver(new StreamedMatrix(stream.finish(), demand, intake.names()));
    } else {
      expect(rows, zeros.length);
      intake.deliver(
          new DenseMatrix(Views.of(kept.toArray(new double[0][])), demand, intake.names()));
    }
  }

  private void keep(double[] row, int count) {
    boolean zero = true;
    for (int j = 0; j < count && (zero || shape.holds()); j++) {
      if (row[j] != 0) {
        zero = false;
        shape.admit(rows, j);
      }
    }
    // When the rows so far no longer fit, asks for what the whole file is likely to need.
    if (rows % Math.max(1, ENTRIES_BETWEEN_CHECKS / count) == 0
        && !Heap.fits(Footprint.forDense(rows + 1, count, false, demand))) {
      expect((long) Math.ceil((rows + 1) / intake.meter.fraction()), count);
    }
    kept.add(zero ? zeros : Arrays.copyOf(row, count));
    if (!shape.holds() && streams(rows + 1, count)) {
      stream = new RowStream(kept, demand);
      for (int i = 0; i < kept.size(); i++) {
        stream.add(kept.set(i, zeros));
      }
      kept.clear();
    }
  }

  private boolean streams(long rowCount, long columns) {
    return demand.route() != Route.EJML
        && !demand.left()
        && rowCount >= 2 * columns
        && (double) rowCount * (columns * Double.BYTES + ROW_OVERHEAD) > STREAM_FROM_BYTES;
  }
}
