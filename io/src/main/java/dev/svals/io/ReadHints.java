package dev.svals.io;

import dev.svals.io.internal.sink.Hints;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a caller knows about a file. Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * ReadHints hints = ReadHints.none().withSeparator(';').withDecimalMark(',').withHeader(true);
 * }</pre>
 */
public final class ReadHints {
  private static final ReadHints NONE = new ReadHints(Hints.NONE, note -> {});

  final Hints hints;
  final Consumer<String> notes;

  private ReadHints(Hints hints, Consumer<String> notes) {
    this.hints = hints;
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
    return with(
        new Hints(
            separator,
            hints.mark(),
            hints.header(),
            hints.labels(),
            hints.variable(),
            hints.bidiagonal()));
  }

  /** Sets the decimal mark, a point or a comma. The other one may then group thousands. */
  public ReadHints withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("mark must be a point or a comma");
    }
    return with(
        new Hints(
            hints.separator(),
            mark,
            hints.header(),
            hints.labels(),
            hints.variable(),
            hints.bidiagonal()));
  }

  /** Sets whether a table's first row names the columns. */
  public ReadHints withHeader(boolean header) {
    return with(
        new Hints(
            hints.separator(),
            hints.mark(),
            header,
            hints.labels(),
            hints.variable(),
            hints.bidiagonal()));
  }

  /** Sets how many leading columns of a table are labels, and skipped. */
  public ReadHints withLabels(int columns) {
    if (columns < 0) {
      throw new IllegalArgumentException("columns must be at least 0, not " + columns);
    }
    return with(
        new Hints(
            hints.separator(),
            hints.mark(),
            hints.header(),
            columns,
            hints.variable(),
            hints.bidiagonal()));
  }

  /** Sets the matrix to take from a file that holds several. */
  public ReadHints withVariable(String name) {
    return with(
        new Hints(
            hints.separator(),
            hints.mark(),
            hints.header(),
            hints.labels(),
            present(name, "name"),
            hints.bidiagonal()));
  }

  /** Sets whether the file lists the two diagonals of a bidiagonal matrix, which is then sparse. */
  public ReadHints withBidiagonalListing(boolean listing) {
    return with(
        new Hints(
            hints.separator(),
            hints.mark(),
            hints.header(),
            hints.labels(),
            hints.variable(),
            listing));
  }

  /** Sets who is told, after a reading, what was skipped and what was in doubt. */
  public ReadHints withNotes(Consumer<String> receiver) {
    return new ReadHints(hints, present(receiver, "receiver"));
  }

  private ReadHints with(Hints changed) {
    return new ReadHints(changed, notes);
  }

  static <T> T present(@Nullable T argument, String name) {
    if (argument == null) {
      throw new IllegalArgumentException(name + " is null");
    }
    return argument;
  }
}
