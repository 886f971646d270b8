package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.text.Numbers;
import java.util.List;

/** Judges a first row that has numbers, and may name the columns all the same. */
final class NumericHeader {
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  private final SampleRow row;
  private final Body below;
  private final int width;
  private final int indent;
  private final Reading reading;

  /** Takes the row and at least one below it. */
  NumericHeader(List<SampleRow> rows, int width, Reading reading) {
    this.row = rows.get(0);
    this.below = new Body(rows.subList(1, rows.size()));
    this.width = width;
    this.indent = Math.min(row.indent(), below.indent());
    this.reading = reading;
  }

  /** Returns whether the row is a header. A doubt is noted, or refused. */
  boolean isHeader() {
    if (reading.hints().bidiagonal) {
      return false;
    }
    if (row.kind(indent) == CellKind.EMPTY) {
      return row.width() == width && isCornerAboveIndex();
    }
    if (row.width() != width) {
      return row.width() == width - 1 && numbersAllButLabels();
    }
    if (Columns.isIndexName(row.text(indent)) && below.isWhole(indent)) {
      return true;
    }
    int from = row.kind(indent) == CellKind.WORD ? indent + 1 : indent;
    long[] numbers = risingNumbers(from);
    if (numbers.length > 1) {
      doubt(numbers, from);
    }
    return false;
  }

  /** pandas and R leave an empty corner above an index. */
  private boolean isCornerAboveIndex() {
    return row.countsFrom(indent + 1) == 0
        || below.holdsLabels(indent)
        || (below.size() > 1 && below.countsRows(indent));
  }

  private boolean numbersAllButLabels() {
    return below.holdsLabels(indent)
        ? row.kind(indent) == CellKind.NUMBER && row.countsFrom(indent) >= 0
        : row.countsFrom(indent) == 0 && below.isWhole(indent);
  }

  /** Returns the cells from a column on if they are whole numbers that rise, and else none. */
  private long[] risingNumbers(int from) {
    long[] numbers = new long[Math.max(0, row.cells().size() - from)];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = Numbers.whole(row.text(from + k));
      if (numbers[k] < 0 || (k > 0 && numbers[k] <= numbers[k - 1])) {
        return new long[0];
      }
    }
    return numbers;
  }

  /** A first row of 0, 1, 2, … or of years or wavelengths is data as well as a header. */
  private void doubt(long[] numbers, int from) {
    long start = numbers[0];
    boolean counts = row.countsFrom(from) >= 0;
    boolean years = start >= FIRST_YEAR && numbers[numbers.length - 1] <= LAST_YEAR;
    boolean fractions = below.hasFractions(from, width);
    String doubt = (counts ? "counts " : "rises as ") + start + ", " + numbers[1] + ", ...";
    if (counts && fractions && (start == 0 || years)) {
      throw Failure.at(
          row.line(),
          "the first row is ambiguous, as it "
              + doubt
              + ": say "
              + Setting.HEADER_YES
              + " if it names the columns, or "
              + Setting.HEADER_NO
              + " if it is data");
    }
    boolean labelled = from > indent;
    boolean index = counts && start <= (labelled ? 1 : 0);
    if (row.width() > 2 && (years || index || (fractions && (labelled || numbers.length > 3)))) {
      reading.remark(
          "line "
              + row.line()
              + " "
              + doubt
              + " and was read as data ("
              + Setting.HEADER_YES
              + " skips it)");
    }
  }
}
