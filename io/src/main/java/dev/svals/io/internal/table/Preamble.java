package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.LineSet;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Hints;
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
  /** The rules that put a row above the numbers, unless it fits them as a row without values. */
  enum Rule {
    TEXT,
    SIZE,
    NAMES_WITH_UNITS,
    TITLE
  }

  /** The width of the rows of numbers. */
  final int width;

  final SampleBody body;

  /** The row that names the columns. */
  @Nullable SampleRow header;

  /** The line that states the numbers of rows and of columns, as word2vec and GCT files have. */
  @Nullable SampleRow size;

  /** The columns of labels that the header shows, or 0. */
  int labels;

  private final List<SampleRow> rows;
  private final Hints hints;
  private final Notes notes;
  private final Separator separator;

  private int first;

  /** Takes the sample's rows, at least one. */
  Preamble(Sample sample, List<SampleRow> rows, Separator separator, Notes notes) {
    this.rows = rows;
    this.notes = notes;
    this.separator = separator;
    hints = sample.hints();
    width = SampleBody.width(rows, sample.sheet());
    Boolean specified = hints.header;
    if (!Objects.equals(specified, false)) {
      skipText();
      findHeader(specified != null);
    }
    if (first == rows.size()) {
      SampleRow top = rows.get(0);
      String start = top.text(top.indent());
      Failure failure =
          new Failure(
              "no numbers found: line " + top.line() + " starts with " + Failure.quote(start));
      throw start.matches("[^:]+::[^:]+::.+") && !hints.triplets
          ? failure.with(Setting.TRIPLETS, " reads row::column::value")
          : failure;
    }

    body = new SampleBody(rows.subList(first, rows.size()));
  }

  /** Returns the last line above the numbers that is no comment, or 0. */
  long lastLine() {
    return first == 0 ? 0 : rows.get(first - 1).line();
  }

  /**
   * Whether a title names at least half of the columns, which hold no fraction: "1,5" may be split.
   */
  boolean hasSplitNumbers() {
    SampleRow names = rows.get(Math.max(0, first - 1));
    return separator == Separator.COMMA
        && hints.separator == null
        && header == null
        && first > 0
        && names.isText()
        && !names.gapFollows()
        && names.width() > 1
        && names.width() < width
        && 2 * names.width() >= width
        && !body.hasFractions(0, width);
  }

  private void skipText() {
    boolean named = false;
    while (first < rows.size() && isAboveNumbers(first) && !startsData(first, named)) {
      requireNoScale(rows.get(first));
      named |= spansTable(rows.get(first++));
    }
    if (first < rows.size()) {
      requireNoScale(rows.get(first));
    }
  }

  /** Finds the header, and takes the rows above it for titles. */
  private void findHeader(boolean specified) {
    HeaderLevels levels =
        hints.isListing() ? null : HeaderLevels.find(rows, first, width, separator, hints);
    int top;
    if (levels != null && levels.likely()) {
      top = levels.top();
      takeLevels(levels);
    } else {
      top = findNames(specified);
      if (levels != null && first < levels.last()) {
        long line = rows.get(levels.last()).line();
        notes.doubt(
            "line "
                + line
                + " has only a label and may end the header, but the numbers above it were read as"
                + " data",
            Setting.startAt(line + 1, false),
            "skips them");
      }
    }
    LineSet titles = new LineSet();
    LineSet headers = new LineSet();
    for (int k = 0; k < first; k++) {
      SampleRow row = rows.get(k);
      if (statesSize(row) && k < top) {
        size = row;
        notes.skip("the size (line " + row.line() + ")");
      } else {
        (k < top ? titles : headers).add(row.line());
      }
    }
    if (!titles.isEmpty()) {
      notes.skip("a title (" + titles + ")");
    }
    if (!headers.isEmpty()) {
      notes.skip("a header (" + headers + ")");
    }
  }

  /** Takes the last row of names, or several alike, and returns the index of the first. */
  private int findNames(boolean specified) {
    int end = endsWithIndexName() ? first - 1 : first;
    int top = end;
    while (top > 0 && spansTable(rows.get(top - 1)) && (top == end || isAlike(top - 1))) {
      top--;
    }
    if (top < end || isNumericHeader(specified)) {
      first += top < end ? 0 : 1;
      while (top > 0
          && separator != Separator.SPACE
          && HeaderLevels.isMergedAbove(rows.get(top - 1), rows.get(top))) {
        top--;
      }
      takeHeader(top, specified);
    }
    return top;
  }

  private void takeLevels(HeaderLevels levels) {
    first = levels.last() + 1;
    labels = rows.get(levels.last()).width();
    header = levels.joined(rows, width);
    SampleRow lowest = rows.get(levels.last() - 1);
    if (lowest.count(CellKind.NUMBER) > 0) {
      notes.doubt(
          "line " + lowest.line() + " has numbers and was read as a header",
          Setting.startAt(lowest.line(), false),
          "reads it as data");
    }
  }

  private boolean isNumericHeader(boolean specified) {
    return first < rows.size() && (specified || (mayBeNames() && numericRow().isHeader(notes)));
  }

  /** Takes the rows from one on for the header, and those below them that belong to it. */
  private void takeHeader(int top, boolean specified) {
    SampleRow names = rows.get(top);
    while (mayBeNames() && numericRow().continues(names, specified, notes)) {
      first++;
    }
    boolean levels =
        first - top > 1
            && separator != Separator.SPACE
            && (HeaderLevels.groups(names, names.indent())
                || names.width() < rows.get(first - 1).width());
    header = levels ? HeaderLevels.joined(rows.subList(top, first), names.indent(), width) : names;
    while (first + 1 < rows.size() && rows.get(first).isRule()) {
      first++;
    }
  }

  private boolean mayBeNames() {
    return first + 1 < rows.size() && !hints.isListing();
  }

  private NumericHeader numericRow() {
    return new NumericHeader(rows.get(first), rows.subList(first + 1, rows.size()), width, hints);
  }

  /** Whether the header ends with the index name, which pandas prints on a line of its own. */
  private boolean endsWithIndexName() {
    if (first < 2 || width < 2) {
      return false;
    }
    SampleRow names = rows.get(first - 2);
    SampleRow last = rows.get(first - 1);
    return last.width() == 1
        && Cells.isBlank(names.start())
        && spansTable(names)
        && !names.gapFollows()
        && !last.gapFollows();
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
    for (Rule rule : Rule.values()) {
      if (holds(rule, index)) {
        return true;
      }
    }
    return false;
  }

  boolean holds(Rule rule, int index) {
    SampleRow row = rows.get(index);
    if (rule == Rule.TEXT || index + 1 == rows.size()) {
      return rule == Rule.TEXT && row.isText();
    }
    boolean beforeText = rows.get(index + 1).isText() && index + 2 < rows.size();
    SampleRow last = rows.get(rows.size() - 1);
    if (rule == Rule.SIZE) {
      return index == 0
          && statesSize(row)
          && (beforeText
              || last.count(CellKind.NUMBER) < width
              || Numbers.whole(row.text(1)) == width);
    }
    return rule == Rule.TITLE ? isTitle(row, last, beforeText) : namesWithUnits(row, last);
  }

  /**
   * Whether a row is a title, such as "Run 3 results": it has a word, and is unlike the rows below.
   */
  private boolean isTitle(SampleRow row, SampleRow last, boolean beforeText) {
    int words = row.count(CellKind.WORD);
    boolean wordy = words > row.count(CellKind.NUMBER) && words > last.count(CellKind.WORD) + 1;
    boolean otherShape = row.width() != width;
    return words > 0
        && ((beforeText && (otherShape || wordy))
            || (wordy && (otherShape || row.gapFollows()))
            || (otherShape
                && row.kind(row.indent()) == CellKind.WORD
                && (row.gapFollows() || last.count(CellKind.WORD) == 0)));
  }

  /** Whether a row is names with units, such as "sample, 10 mg, 20 mg", above plain numbers. */
  private boolean namesWithUnits(SampleRow row, SampleRow last) {
    return row.width() >= Math.max(2, width - 1)
        && row.count(CellKind.NUMBER) == 0
        && row.count(CellKind.MISSING) == 0
        && last.count(CellKind.DECORATED) == 0
        && row.cells().stream()
            .allMatch(cell -> cell.isEmpty() || cell.matches(".*\\p{L}\\p{L}.*|\\p{L}.*"));
  }

  /** Whether a row without numbers is the first of the data, whose values are missing. */
  private boolean startsData(int index, boolean belowNames) {
    SampleRow row = rows.get(index);
    if (belowNames) {
      return fitsData(index, true) && (separator != Separator.SPACE || row.width() > 1);
    }
    if (hints.header != null
        || row.fullWidth() != width
        || row.gapFollows()
        || !fitsData(index, false)) {
      return false;
    }
    int next = index + 1;
    while (next < rows.size() && rows.get(next).isText() && fitsData(next, false)) {
      next++;
    }
    // A title is a few words, and it may stand above a header.
    return next < rows.size()
        && !isAboveNumbers(next)
        && (row.width() > 1 || !row.text(0).contains(" ") || rows.get(next).text(0).contains(" "));
  }

  /** Whether a row has words only in columns where the rows of numbers have them too. */
  private boolean fitsData(int index, boolean belowNames) {
    SampleRow row = rows.get(index);
    List<SampleRow> data =
        rows.subList(index + 1, rows.size()).stream()
            .filter(other -> other.count(CellKind.NUMBER) > 0)
            .toList();
    if (data.isEmpty() || (!belowNames && row.count(CellKind.NUMBER) > 0)) {
      return false;
    }
    SampleBody below = new SampleBody(data);
    for (int j = 0; j < row.kinds().size(); j++) {
      boolean name =
          row.kind(j) == CellKind.WORD || (row.kind(j) == CellKind.DECORATED && !belowNames);
      if (name && (j >= width || below.count(j, CellKind.NUMBER) > below.count(j, CellKind.WORD))) {
        return false;
      }
    }
    return true;
  }

  private boolean spansTable(SampleRow row) {
    boolean marked = row.start() == '"' || Cells.isBlank(row.start());
    return row.count(CellKind.NUMBER) == 0
        && row.width() >= width - 1
        && (row.width() > 1 || width == 1 || (marked && !row.gapFollows()));
  }

  private boolean statesSize(SampleRow row) {
    return !hints.isListing()
        && row.width() == 2
        && Numbers.whole(row.text(0)) > 0
        && Numbers.whole(row.text(1)) > 0
        && Numbers.whole(row.text(1)) <= width
        && width > 2;
  }

  /** Refuses the common scale factor that MATLAB prints above a matrix. */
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
}
