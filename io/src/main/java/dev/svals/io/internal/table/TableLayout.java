package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.sink.Hints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of a table start, told from its first rows. Whatever might be data is left to
 * be read as data, so that a typo is an error and not a header.
 */
final class TableLayout {
  private static final Set<String> INDEX_NAMES =
      Set.of("index", "idx", "id", "row", "no", "nr", "unnamed: 0");

  private final List<SampleRow> rows;
  private final Hints hints;
  private final List<String> skipped = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();

  private final BitSet textColumns = new BitSet();

  /** The first row of numbers. */
  private int first;

  private @Nullable SampleRow header;
  private int indent;
  private int labels;

  /**
   * Takes at least one row.
   *
   * @param numbered whether rows that count up are to be expected, and no sign of an index
   */
  TableLayout(List<SampleRow> rows, Hints hints, boolean numbered) {
    this.rows = rows;
    this.hints = hints;
    if (!Objects.equals(hints.header(), false)) {
      skipText();
    }
    if (first == rows.size()) {
      throw new Failure(
          "no numbers found: line "
              + rows.get(0).line()
              + " starts with "
              + Failure.quote(rows.get(0).cells().get(0)));
    }
    indent = Integer.MAX_VALUE;
    for (SampleRow row : body()) {
      indent = Math.min(indent, row.indent());
    }
    if (header != null && header.width() == width()) {
      indent = Math.min(indent, header.indent());
    }
    if (header == null && first + 1 < rows.size() && isNumericHeader(rows.get(first), numbered)) {
      header = rows.get(first++);
      skipped.add("a header (line " + header.line() + ")");
    }
    labels = hints.labels() != null ? hints.labels() : countLabels(numbered);
    if (labels > 0) {
      skipped.add(labels == 1 ? "a column of labels" : labels + " columns of labels");
    }
    if (hints.labels() == null) {
      findTextColumns();
    }
  }

  /** Returns whether a cell after the labels is in a column of words. */
  boolean isText(int cell) {
    return textColumns.get(cell);
  }

  List<SampleRow> body() {
    return rows.subList(first, rows.size());
  }

  /** Returns the cells at the start of each row that hold no data. */
  int skippedCells() {
    return indent + labels;
  }

  /** Returns the empty cells at the start of each row. */
  int indent() {
    return indent;
  }

  /** Returns the cells that the header names, or 0. */
  int headerWidth() {
    return header == null ? 0 : header.width();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(doubts);
    if (!skipped.isEmpty()) {
      notes.add(0, "skipped " + String.join(", ", skipped));
    }
    return notes;
  }

  /** Returns the width of the last row, which is surely no title. */
  private int width() {
    return rows.get(rows.size() - 1).width();
  }

  private void skipText() {
    while (first < rows.size() && (rows.get(first).isText() || isTitleWithNumbers(first))) {
      first++;
    }
    if (first > 0) {
      SampleRow last = rows.get(first - 1);
      boolean names =
          last.isText() && last.width() >= width() - 1 && (last.width() > 1 || width() == 1);
      header = names ? last : null;
      int titles = names ? first - 1 : first;
      if (titles > 0) {
        skipped.add(
            "a title (line "
                + rows.get(0).line()
                + (titles > 1 ? " to " + rows.get(titles - 1).line() : "")
                + ")");
      }
      if (names) {
        skipped.add("a header (line " + last.line() + ")");
      }
    }
  }

  /** Such as "Run 3 results": it has a word, and does not look like the rows below. */
  private boolean isTitleWithNumbers(int index) {
    SampleRow row = rows.get(index);
    int words = row.count(CellKind.WORD);
    if (words == 0 || index + 1 == rows.size()) {
      return false;
    }
    SampleRow last = rows.get(rows.size() - 1);
    if (rows.get(index + 1).isText() && index + 2 < rows.size()) {
      return true;
    }
    boolean wordy = words > row.count(CellKind.NUMBER) && words > last.count(CellKind.WORD) + 1;
    return (wordy && (row.width() != width() || row.gapFollows()))
        || (row.width() != width()
            && row.kind(row.indent()) == CellKind.WORD
            && (row.gapFollows() || last.count(CellKind.WORD) == 0));
  }

  private boolean isNumericHeader(SampleRow row, boolean numbered) {
    if (hints.header() != null || numbered) {
      return Objects.equals(hints.header(), true);
    }
    List<SampleRow> below = rows.subList(first + 1, rows.size());
    if (row.kind(indent) == CellKind.EMPTY) {
      // The empty corner that pandas and R leave above an index.
      return row.width() == width()
          && (row.countsFrom(indent + 1) == 0
              || holdsLabels(below, indent)
              || (below.size() > 1 && countsRows(below, indent)));
    }
    if (row.width() == width() - 1 && row.countsFrom(indent) == 0 && countsRows(below, indent)) {
      return true;
    }
    doubtCountingRow(row, below);
    return false;
  }

  /** A first row of 0, 1, 2, … or of years is data as well as a header. */
  private void doubtCountingRow(SampleRow row, List<SampleRow> below) {
    int from = row.kind(indent) == CellKind.WORD ? indent + 1 : indent;
    long start = row.countsFrom(from);
    boolean years = start >= 1800 && start <= 2200;
    if (row.width() != width()
        || row.width() - from < 2
        || !(start == 0 || years || (start == 1 && from > indent))) {
      return;
    }
    String doubt = "counts " + start + ", " + (start + 1) + ", ...";
    if (hasFractions(below, from) && start != 1) {
      throw Failure.at(
          row.line(),
          "the first row is ambiguous, as it "
              + doubt
              + ": say --header yes if it names the columns, or --header no if it is data");
    }
    if (row.width() > 2) {
      doubts.add(
          "line " + row.line() + " " + doubt + " and was read as data (--header yes skips it)");
    }
  }

  private int countLabels(boolean numbered) {
    int count = 0;
    while (indent + count < width() - 1 && holdsLabels(body(), indent + count)) {
      count++;
    }
    if (count > 0 || width() - indent < 2) {
      return count;
    }
    boolean counting = countsRows(body(), indent);
    if (header != null) {
      boolean corner = header.width() == width() && header.kind(indent) == CellKind.EMPTY;
      boolean unnamed = header.width() == width() - 1 && (counting && body().size() > 1);
      if (corner
          || unnamed
          || (counting && INDEX_NAMES.contains(header.text(indent).toLowerCase(Locale.ROOT)))) {
        return 1;
      }
    }
    if (!numbered && counting) {
      doubtCountingColumn();
    }
    return 0;
  }

  private void doubtCountingColumn() {
    if (body().size() >= 3
        && (first > 0
            || (body().get(0).text(indent).equals("0") && hasFractions(body(), indent + 1)))) {
      doubts.add("the first column counts the rows and was read as data (--labels 1 skips it)");
    }
  }

  /** Further right, a column is skipped only if it is all words, in several rows. */
  private void findTextColumns() {
    for (int j = skippedCells() + 1; j < width() && body().size() > 1; j++) {
      boolean words = true;
      for (SampleRow row : body()) {
        words &= row.kind(j) == CellKind.WORD;
      }
      if (words) {
        textColumns.set(j);
        skipped.add("column " + (j + 1) + " (text)");
      }
    }
  }

  /** Whether a column has no numbers, and mostly words. */
  private static boolean holdsLabels(List<SampleRow> rows, int column) {
    int words = 0;
    for (SampleRow row : rows) {
      if (row.kind(column) == CellKind.NUMBER) {
        return false;
      }
      words += row.kind(column) == CellKind.WORD ? 1 : 0;
    }
    return 2 * words >= rows.size();
  }

  /** Whether a column counts the rows from 0 or 1. */
  private static boolean countsRows(List<SampleRow> rows, int column) {
    List<String> cells = new ArrayList<>();
    for (SampleRow row : rows) {
      cells.add(row.text(column));
    }
    long start = SampleRow.countsFrom(cells);
    return start == 0 || start == 1;
  }

  private static boolean hasFractions(List<SampleRow> rows, int fromColumn) {
    for (SampleRow row : rows) {
      for (int j = fromColumn; j < row.kinds().size(); j++) {
        if (row.kind(j) == CellKind.NUMBER
            && (row.text(j).contains(".") || row.text(j).contains(","))) {
          return true;
        }
      }
    }
    return false;
  }
}
