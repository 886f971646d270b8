package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.LineSet;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rows above the numbers of a table: titles, a header, a line with the size. Whatever might be
 * data is left to be read as data, so that a typo or a missing value is an error and not a title.
 */
final class Preamble {
  /** The width of the rows of numbers. */
  final int width;

  final Body body;

  /** The row that names the columns. */
  @Nullable SampleRow header;

  /** The line that states the numbers of rows and of columns, as word2vec and GCT files have. */
  @Nullable SampleRow size;

  private final List<SampleRow> rows;
  private final Reading reading;
  private final Separator separator;
  private final LineSet titles = new LineSet();
  private final LineSet headers = new LineSet();
  private int first;

  /** Takes at least one row. */
  Preamble(List<SampleRow> rows, Separator separator, Reading reading) {
    this.rows = rows;
    this.reading = reading;
    this.separator = separator;
    width = Body.usualWidth(rows);
    Boolean said = reading.hints().header;
    if (!Objects.equals(said, false)) {
      skipText();
    }
    if (first == rows.size()) {
      SampleRow top = rows.get(0);
      throw new Failure(
          "no numbers found: line "
              + top.line()
              + " starts with "
              + Failure.quote(top.text(top.indent())));
    }
    if (header == null && first + 1 < rows.size() && (said == null ? namesByNumbers() : said)) {
      header = rows.get(first++);
      headers.add(header.line());
    }
    while (header != null && first + 1 < rows.size() && rows.get(first).isRule()) {
      headers.add(rows.get(first++).line());
    }
    body = new Body(rows.subList(first, rows.size()));
    if (!titles.isEmpty()) {
      reading.skip("a title (" + titles + ")");
    }
    if (!headers.isEmpty()) {
      reading.skip("a header (" + headers + ")");
    }
  }

  /** Returns the last line above the numbers that is no comment, or 0. */
  long lastLine() {
    return first == 0 ? 0 : rows.get(first - 1).line();
  }

  private void skipText() {
    boolean named = false;
    while (first < rows.size()
        && isAboveNumbers(first)
        && !(named && isRowWithGaps(rows.get(first)))) {
      requireNoScale(rows.get(first));
      named |= spansTable(rows.get(first++));
    }
    if (first < rows.size()) {
      requireNoScale(rows.get(first));
    }
    // The header is the last row of names, or the first of those that end the preamble.
    int top = first;
    while (top > 0 && spansTable(rows.get(top - 1)) && (top == first || isAlike(top - 1))) {
      top--;
    }
    header = top < first ? rows.get(top) : null;
    for (int k = 0; k < first; k++) {
      SampleRow row = rows.get(k);
      if (statesSize(row) && k < top) {
        size = row;
        reading.skip("the size (line " + row.line() + ")");
      } else {
        (k < top ? titles : headers).add(row.line());
      }
    }
  }

  /** Whether a row of names has as many as the next, as names above their units do. */
  private boolean isAlike(int index) {
    SampleRow row = rows.get(index);
    return separator != Separator.SPACE
        && width > 1
        && !row.gapFollows()
        && row.width() == width
        && row.width() == rows.get(index + 1).width();
  }

  private boolean isAboveNumbers(int index) {
    SampleRow row = rows.get(index);
    if (row.isText()) {
      return true;
    }
    if (index + 1 == rows.size()) {
      return false;
    }
    boolean beforeText = rows.get(index + 1).isText() && index + 2 < rows.size();
    SampleRow last = rows.get(rows.size() - 1);
    if (statesSize(row)) {
      return index == 0 && width > 2 && (beforeText || last.count(CellKind.NUMBER) < width);
    }
    int words = row.count(CellKind.WORD);
    if (row.count(CellKind.NUMBER) == 0 && row.width() >= width - 1 && namesWithUnits(row, last)) {
      return true;
    }
    // Such as "Run 3 results": it has a word, and does not look like the rows below.
    boolean wordy = words > row.count(CellKind.NUMBER) && words > last.count(CellKind.WORD) + 1;
    boolean otherShape = row.width() != width;
    return words > 0
        && ((beforeText && (otherShape || wordy))
            || (wordy && (otherShape || row.gapFollows()))
            || (otherShape
                && row.kind(row.indent()) == CellKind.WORD
                && (row.gapFollows() || last.count(CellKind.WORD) == 0)));
  }

  /** Such as "sample, 10 mg, 20 mg" above plain numbers: each name holds a letter. */
  private static boolean namesWithUnits(SampleRow row, SampleRow last) {
    return row.width() > 1
        && row.count(CellKind.MISSING) == 0
        && last.count(CellKind.DECORATED) == 0
        && row.cells().stream()
            .allMatch(cell -> cell.isEmpty() || cell.matches(".*\\p{L}\\p{L}.*|\\p{L}.*"));
  }

  /** Whether a row below a header has a label as the rows of numbers do, but lacks numbers. */
  private boolean isRowWithGaps(SampleRow row) {
    SampleRow last = rows.get(rows.size() - 1);
    int label = last.indent();
    if (last.kind(label) == CellKind.NUMBER || row.kind(label) != CellKind.WORD) {
      return false;
    }
    for (int j = label + 1; j < row.kinds().size(); j++) {
      if (row.kind(j) == CellKind.WORD && last.kind(j) != CellKind.WORD) {
        return false;
      }
    }
    // pandas prints the name of its index on a line of its own.
    return separator != Separator.SPACE || row.width() > 1;
  }

  private boolean spansTable(SampleRow row) {
    boolean marked = row.start() == '"' || Cells.isBlank(row.start());
    return row.count(CellKind.NUMBER) == 0
        && row.width() >= width - 1
        && (row.width() > 1 || width == 1 || (marked && !row.gapFollows()));
  }

  private boolean statesSize(SampleRow row) {
    return !reading.hints().bidiagonal
        && row.width() == 2
        && Numbers.whole(row.text(0)) > 0
        && Numbers.whole(row.text(1)) > 0
        && Numbers.whole(row.text(1)) < width;
  }

  /** MATLAB prints a common factor above the matrix. */
  private static void requireNoScale(SampleRow row) {
    if (row.width() <= 2 && row.count(CellKind.NUMBER) < row.width()) {
      String text = String.join(" ", row.cells());
      if (text.matches(
          "(?:\\d\\.\\d*e[-+]\\d+|10\\^?[-+\u207b\u00b9\u00b2\u00b3\u2070-\u2079\\d]+)"
              + " ?[*\u00d7x]")) {
        throw Failure.at(
            row.line(),
            Failure.quote(text)
                + " is a scale factor for the rounded numbers below it; save the matrix itself, as"
                + " with writematrix");
      }
    }
  }

  /** Whether a first row that has numbers names the columns all the same. */
  private boolean namesByNumbers() {
    if (reading.hints().bidiagonal) {
      return false;
    }
    SampleRow row = rows.get(first);
    Body below = new Body(rows.subList(first + 1, rows.size()));
    int indent = Math.min(row.indent(), below.indent());
    if (row.kind(indent) == CellKind.EMPTY) {
      // The empty corner that pandas and R leave above an index.
      return row.width() == width
          && (row.countsFrom(indent + 1) == 0
              || below.holdsLabels(indent)
              || (below.size() > 1 && below.countsRows(indent)));
    }
    if (row.width() == width - 1
        && (below.holdsLabels(indent)
            ? row.kind(indent) == CellKind.NUMBER && row.countsFrom(indent) >= 0
            : row.countsFrom(indent) == 0 && below.isWhole(indent))) {
      return true;
    }
    if (row.width() == width && Columns.isIndexName(row.text(indent)) && below.isWhole(indent)) {
      return true;
    }
    if (row.width() == width) {
      doubtRisingRow(row, below, row.kind(indent) == CellKind.WORD ? indent + 1 : indent, indent);
    }
    return false;
  }

  /** A first row of 0, 1, 2, … or of years or wavelengths is data as well as a header. */
  private void doubtRisingRow(SampleRow row, Body below, int from, int indent) {
    long[] numbers = new long[Math.max(0, row.cells().size() - from)];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = Numbers.whole(row.text(from + k));
      if (numbers[k] < 0 || (k > 0 && numbers[k] <= numbers[k - 1])) {
        return;
      }
    }
    if (numbers.length < 2) {
      return;
    }
    long start = numbers[0];
    boolean counts = row.countsFrom(from) >= 0;
    boolean years = start >= 1800 && numbers[numbers.length - 1] <= 2200;
    boolean fractions = below.hasFractions(from, width);
    String doubt = (counts ? "counts " : "rises as ") + start + ", " + numbers[1] + ", ...";
    if (counts && fractions && (start == 0 || years)) {
      throw Failure.at(
          row.line(),
          "the first row is ambiguous, as it "
              + doubt
              + ": say --header yes if it names the columns, or --header no if it is data");
    }
    boolean labelled = from > indent;
    if (row.width() > 2
        && (years
            || (counts && (start == 0 || (start == 1 && labelled)))
            || (fractions && (labelled || numbers.length > 3)))) {
      reading.remark(
          "line " + row.line() + " " + doubt + " and was read as data (--header yes skips it)");
    }
  }
}
