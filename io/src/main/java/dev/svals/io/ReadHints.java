package dev.svals.io;

import dev.svals.core.internal.input.Checks;
import dev.svals.io.internal.sink.HintHolder;
import dev.svals.io.internal.sink.Hints;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a caller knows about a file. Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * ReadHints hints = ReadHints.none().withSeparator(';').withDecimalMark(',').withHeader(true);
 * }</pre>
 */
@SuppressWarnings("exports") // The base class hides the state.
public final class ReadHints extends HintHolder {
  private static final ReadHints NONE = new ReadHints(new Hints(), null);

  final @Nullable Consumer<String> notes;

  private ReadHints(Hints hints, @Nullable Consumer<String> notes) {
    super(hints);
    this.notes = notes;
  }

  /** Returns the hints that leave everything to be told from the content. */
  public static ReadHints none() {
    return NONE;
  }

  /** Sets what separates cells: a comma, a semicolon, a tab, a pipe, or a space for any blanks. */
  public ReadHints withSeparator(char separator) {
    if (",;\t| ".indexOf(separator) < 0) {
      throw new IllegalArgumentException(
          "separator must be a comma, a semicolon, a tab, a pipe or a space");
    }
    return with(changed -> changed.separator = separator);
  }

  /** Sets the decimal mark, a point or a comma. The other one may then group thousands. */
  public ReadHints withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("mark must be a point or a comma");
    }
    return with(changed -> changed.mark = mark);
  }

  /** Sets whether a table's first row names the columns. */
  public ReadHints withHeader(boolean header) {
    return with(changed -> changed.header = header);
  }

  /** Sets how many leading columns of a table are labels, and skipped. */
  public ReadHints withLabels(int columns) {
    if (columns < 0) {
      throw new IllegalArgumentException("columns must be at least 0, not " + columns);
    }
    return with(changed -> changed.labels = columns);
  }

  /**
   * Sets whether a line of a table that starts like a comment is one, even if it looks like a row.
   */
  public ReadHints withComments(boolean comments) {
    return with(changed -> changed.comments = comments);
  }

  /** Sets further columns to leave out, each by its name or by its number from 1. */
  public ReadHints withDropped(String... columns) {
    List<String> dropped =
        Arrays.stream(Checks.requirePresent(columns, "columns"))
            .map(name -> Checks.requirePresent(name, "a column"))
            .toList();
    return with(changed -> changed.dropped = dropped);
  }

  /** Sets how many lines of a text, or rows of a sheet, are left out at its start. */
  public ReadHints withSkippedLines(int lines) {
    if (lines < 0) {
      throw new IllegalArgumentException("lines must be at least 0, not " + lines);
    }
    return with(changed -> changed.skip = lines);
  }

  /**
   * Sets the last line of a text, or row of a sheet, that is read, counted from the file's first.
   */
  public ReadHints withLastLine(long line) {
    if (line < 1) {
      throw new IllegalArgumentException("line must be at least 1, not " + line);
    }
    return with(changed -> changed.stop = line);
  }

  /**
   * Sets whether each line of a table holds a row, a column and a value of a sparse matrix. Each
   * distinct number or name is one row or column: in rising order if all are numbers, else as they
   * first occur. The values of a repeated pair are summed, with a note.
   */
  public ReadHints withTriplets(boolean triplets) {
    return with(changed -> changed.triplets = triplets);
  }

  /**
   * Sets whether a row of the file that has a missing value, such as an empty cell, NA or NaN, is
   * left out and counted in a note. By default the file is refused.
   */
  public ReadHints withIncompleteRowsDropped(boolean drop) {
    return with(changed -> changed.dropIncomplete = drop);
  }

  /**
   * Sets whether rows and columns are swapped after reading. All other hints speak of the file as
   * it is. The matrix is then held whole, and stays sparse if it is.
   */
  public ReadHints withTransposed(boolean transposed) {
    return with(changed -> changed.transpose = transposed);
  }

  /**
   * Sets the array, sheet or member to take from a file that holds several. A name such as {@code
   * runs.mat/A} chooses a member of an archive, and then within it; {@code a[3]} or {@code
   * A(:,:,3)} chooses a slice of a stack. For {@link MatrixFiles#forEachMatrix}, {@code *} stands
   * for any run of characters.
   */
  public ReadHints withVariable(String name) {
    return with(changed -> changed.variable = Checks.requirePresent(name, "name"));
  }

  /** Sets whether the file lists the two diagonals of a bidiagonal matrix, which is then sparse. */
  public ReadHints withBidiagonalListing(boolean listing) {
    return with(changed -> changed.bidiagonal = listing);
  }

  /**
   * Sets who is told, after a reading, what was skipped and what was in doubt. Nothing is then
   * logged.
   */
  public ReadHints withNotes(Consumer<String> receiver) {
    return new ReadHints(Hints.of(this), Checks.requirePresent(receiver, "receiver"));
  }

  private ReadHints with(Consumer<Hints> change) {
    Hints changed = Hints.of(this);
    change.accept(changed);
    return new ReadHints(changed, notes);
  }
}
