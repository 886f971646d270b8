package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import java.util.ArrayList;
import java.util.List;

/** One file on its way in: the hints, the sink, and the notes on how it was understood. */
public final class Reading {
  private final Hints hints;
  private final MatrixSink sink;
  private final List<String> notes = new ArrayList<>();

  /** Starts a reading into a sink. */
  public Reading(Hints hints, MatrixSink target) {
    this.hints = hints;
    this.sink = hints.bidiagonal() ? new BidiagonalListing(target) : target;
  }

  /** Returns what the user has said. */
  public Hints hints() {
    return hints;
  }

  /** Returns the notes so far, to which a reader adds. */
  public List<String> notes() {
    return notes;
  }

  /** Opens a matrix of unknown shape, whose rows must be of one length. */
  public RowSink rows() {
    return hints.bidiagonal() ? sink.rows() : new EvenRows(sink.rows());
  }

  /** As {@link MatrixSink#rows(long, int, boolean)}, for sizes that a file states. */
  public RowSink rows(long rows, long columns, boolean complex) {
    Limits.dimension((complex ? 2L : 1L) * Limits.dimension(columns));
    return sink.rows(rows, (int) columns, complex);
  }

  /** As {@link MatrixSink#entries}, for sizes that a file states. */
  public EntrySink entries(long rows, long columns, boolean complex, boolean sparse) {
    if (rows == 0 || columns == 0) {
      throw new Failure("the matrix is empty: " + rows + " x " + columns);
    }
    return sink.entries(Limits.dimension(rows), Limits.dimension(columns), complex, sparse);
  }
}
