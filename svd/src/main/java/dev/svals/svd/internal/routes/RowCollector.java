package dev.svals.svd.internal.routes;

import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.svd.internal.matrices.RowStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps rows until there are so many that they had better stream. */
final class RowCollector {
  /** Fixed, not a share of the heap, so that the heap's size changes no bit of all values. */
  private static final long STREAM_FROM_BYTES = 8 << 20;

  private static final int ROW_OVERHEAD = 24;
  private static final int ENTRIES_BETWEEN_CHECKS = 1 << 16;

  private final SvdRequest question;
  private final MemoryEstimate footprint;

  /** Whether Lanczos steps could take these rows. */
  private boolean mayHold;

  /** Whether the rows are held even if they are to stream. */
  private boolean postponed;

  /** Whether they are to stream. */
  private boolean due;

  private final List<double[]> kept = new ArrayList<>();
  private final BidiagonalShape shape = new BidiagonalShape();
  private @Nullable RowStream stream;
  private double[] zeros = {};
  private long rows;
  private long nextCheck;

  /** Prepares for rows, which are those of the matrix itself or of its real form. */
  RowCollector(SvdRequest question, boolean real) {
    mayHold = real;
    this.question = question;
    footprint = new MemoryEstimate(question);
  }

  /** Refuses at once a matrix of known size that will not fit. */
  void expect(long expectedRows, long columns) {
    mayHold &= !streams(expectedRows, columns);
    if (streams(expectedRows, columns)) {
      footprint.requireForStream(columns);
    } else {
      footprint.requireForDense(expectedRows, columns, false, "");
    }
  }

  /** Offers the caller to hold so many real rows, if they would stream. */
  void offerToPostpone(long expectedRows, int columns) {
    // A constant column must be refused while the reader still knows its name.
    postponed =
        !question.standardizes()
            && streams(expectedRows, columns)
            && question
                .caller()
                .postponesStream(bytesOf(expectedRows, columns) + footprint.forStream(columns));
  }

  void add(double[] row, int count) {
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

  ReducedProblem finish() {
    if (due) {
      return postponed
          ? new PostponedProblem(rows, zeros.length, this::streamed, question)
          : streamed();
    }
    expect(rows, zeros.length);
    return new DenseProblem(Views.of(kept.toArray(new double[0][])), question);
  }

  private void keep(double[] row, int count) {
    boolean zero = true;
    for (int j = 0; j < count && (zero || shape.holds()); j++) {
      if (row[j] != 0) {
        zero = false;
        shape.admit(rows, j);
      }
    }
    if (rows == nextCheck) {
      checkRoom(count);
    }
    kept.add(zero ? zeros : Arrays.copyOf(row, count));
    due = due || (!shape.holds() && streams(rows + 1, count));
    if (due && !postponed) {
      stream = startStream();
    }
  }

  /** When the rows so far no longer fit, asks for what the whole file is likely to need. */
  private void checkRoom(int count) {
    nextCheck += Math.max(1, ENTRIES_BETWEEN_CHECKS / count);
    if (!footprint.fitsDense(rows + 1, count)) {
      expect((long) Math.ceil((rows + 1) / question.caller().fractionRead()), count);
    }
  }

  private RowStream startStream() {
    int columns = zeros.length;
    RowStream started =
        new RowStream(
            () -> StreamedProblem.summaryFor(columns, question), columns, question.newTeam());
    for (int i = 0; i < kept.size(); i++) {
      started.add(kept.set(i, zeros));
    }
    kept.clear();
    return started;
  }

  private StreamedProblem streamed() {
    return new StreamedProblem((stream == null ? startStream() : stream).finish(), question);
  }

  private boolean streams(long rowCount, long columns) {
    return rowCount >= 2 * columns
        && bytesOf(rowCount, columns) > STREAM_FROM_BYTES
        && question.route() != Route.EJML
        && !question.wantsLeft()
        && !suitsLanczos(rowCount, columns);
  }

  private static double bytesOf(long rowCount, long columns) {
    return (double) rowCount * (columns * Double.BYTES + ROW_OVERHEAD);
  }

  /** Lanczos steps need all rows at hand, so rows are held for them as long as they fit. */
  private boolean suitsLanczos(long rowCount, long columns) {
    return mayHold
        && LanczosProblem.mayPay(question, rowCount, columns)
        && footprint.fitsDense(rowCount, columns);
  }
}
