package dev.svals.io.internal.sink;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.limits.Setting;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The state of reading one matrix: the hints, the path to the receiver, and the notes on how the
 * file was understood. A reader opens the matrix with {@link #table}, {@code rows} or {@link
 * #entries}.
 */
public final class ReadContext {
  private final Hints hints;
  private final MatrixAssembler assembler;
  private final @Nullable BidiagonalListing listing;
  private final @Nullable IncompleteRowFilter incomplete;
  private final List<Message> skipped = new ArrayList<>();
  private final List<Message> remarks = new ArrayList<>();
  private final Headings headings;
  private @Nullable RowLengthCheck counted;

  private @Nullable ColumnFilter kept;
  private InputFormat format = InputFormat.BINARY;
  private long statedRows;
  private int statedColumns;
  private double epsilon = 0x1p-52;

  /** Follows the file, if the caller does. */
  public ReadingMeter meter = ReadingMeter.silent();

  /** Prepares to read a matrix into a receiver. */
  public ReadContext(Hints hints, MatrixReceiver<Matrix> receiver) {
    this.hints = hints.copy();
    headings = new Headings(hints.transpose);
    assembler = new MatrixAssembler(receiver, hints.transpose, headings);
    listing = hints.bidiagonal ? new BidiagonalListing(assembler) : null;
    incomplete =
        hints.dropIncomplete && !hints.bidiagonal ? new IncompleteRowFilter(assembler) : null;
  }

  /**
   * Returns the user's hints. Choosing a part of a file replaces {@code variable} by the rest of
   * the name.
   */
  public Hints hints() {
    return hints;
  }

  /** Returns what the rows and the columns are called. */
  public Headings headings() {
    return headings;
  }

  /** Returns the share of the file that has been read, or 1 if that is unknown. */
  public double fractionRead() {
    return meter.fraction();
  }

  /** Returns the bytes that the rows which wait to be transposed need, with their labels. */
  public double heldBytes() {
    return assembler.held.bytes();
  }

  /** Notes the format of a matrix that is not binary, which decides what options apply. */
  public void noteFormat(InputFormat found) {
    format = found;
  }

  /** Returns how many of the columns of a matrix without names are labels. */
  int labelColumns(int columns) {
    int labels = hints.labels == null || !OptionsByFormat.takesLabels(format) ? 0 : hints.labels;
    if (labels < columns) {
      return labels;
    }
    remark(Message.of(Setting.labels(labels), " was not applied, as it would leave no column"));
    return 0;
  }

  /** Returns whether a column of the matrix of stated shape is kept, counted from 0. */
  public boolean keeps(int column) {
    return kept == null || kept.keeps(column);
  }

  /** Notes the ε of the numbers in the file. */
  public void notePrecision(double stored) {
    epsilon = stored;
  }

  /** Returns the ε of the numbers in the file. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns whether a reader is to pass on a missing value, as NaN, and not to refuse it. */
  public boolean takesMissing() {
    return incomplete != null;
  }

  /** Records a part of the file that is not in the matrix. */
  public void skip(String part) {
    skip(Message.of(part));
  }

  /** Records a skipped part, with the setting that would read it. */
  public void skip(Message part) {
    skipped.add(part);
  }

  /** Records a doubt about how the file was understood. */
  public void remark(String remark) {
    remark(Message.of(remark));
  }

  /** Records a doubt, with the setting that gives the other interpretation. */
  public void remark(Message remark) {
    remarks.add(remark);
  }

  /**
   * Returns nothing for a clean file; else the shape that was read, what was skipped, doubts, and
   * options that do not apply.
   */
  public List<Message> notes() {
    List<Message> parts = new ArrayList<>(skipped);
    long rows = counted == null ? statedRows : counted.rows();
    int columns = counted == null ? statedColumns : counted.length();
    if (incomplete != null && incomplete.count() > 0) {
      parts.add(Message.of(incomplete.describe()));
      rows -= incomplete.count();
    }
    List<Message> unapplied = OptionsByFormat.unapplied(hints, format);
    if (parts.isEmpty() && remarks.isEmpty() && unapplied.isEmpty()) {
      return List.of();
    }
    List<Message> notes = new ArrayList<>();
    notes.add(
        Message.of(
            "read " + rows + " x " + columns + (hints.transpose ? " and transposed it" : "")));
    if (!parts.isEmpty()) {
      notes.add(Message.of("skipped ", Message.join(", ", parts)));
    }
    notes.addAll(remarks);
    notes.addAll(unapplied);
    return notes;
  }

  /** Returns whether the notes name another interpretation that may be the right one. */
  public boolean hasDoubts() {
    return !remarks.isEmpty() || skipped.stream().anyMatch(Message::namesSetting);
  }

  /** Opens a table, from which its reader has dropped the columns. */
  public RowSink table() {
    RowSink sink =
        listing != null ? listing : incomplete != null ? incomplete.rows() : assembler.rows();
    counted = new RowLengthCheck(sink, hints.bidiagonal);
    return counted;
  }

  /** Opens a matrix of unknown shape, whose rows must be of one length. */
  public RowSink rows() {
    if (hints.dropped.isEmpty() && hints.labels == null) {
      return table();
    }
    return new RowLengthCheck(ColumnFilter.ofRows(this, table()), hints.bidiagonal);
  }

  /**
   * Opens a matrix of stated shape that comes row by row. A complex row has real and imaginary
   * parts in turn.
   */
  public RowSink rows(long rows, long columns, boolean complex) {
    Limits.dimension((complex ? 2L : 1L) * Limits.dimension(columns));
    kept = new ColumnFilter(this, (int) columns);
    statedRows = rows;
    statedColumns = kept.count();
    RowSink sink =
        listing != null
            ? listing.rows(rows, statedColumns, complex)
            : incomplete != null
                ? incomplete.rows(rows, statedColumns, complex)
                : assembler.rows(rows, statedColumns, complex);
    return kept.filter(sink, complex ? 2 : 1);
  }

  /**
   * Opens a matrix of stated shape whose entries come in any order.
   *
   * @param sparse whether the file lists only those that are not zero
   */
  public EntrySink entries(long rows, long columns, boolean complex, boolean sparse) {
    if (rows == 0 || columns == 0) {
      throw new Failure("the matrix is empty: " + rows + " x " + columns);
    }
    kept = new ColumnFilter(this, Limits.dimension(columns));
    statedRows = rows;
    statedColumns = kept.count();
    int height = Limits.dimension(rows);
    EntrySink sink =
        listing != null
            ? listing.entries(height, statedColumns, complex)
            : incomplete != null
                ? incomplete.entries(height, statedColumns, complex, sparse)
                : assembler.entries(height, statedColumns, complex, sparse);
    return kept.filter(sink);
  }
}
