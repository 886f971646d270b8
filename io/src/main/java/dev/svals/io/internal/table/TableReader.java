package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.LineSet;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.sink.RowSink;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Lines;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads a text table: tells its dialect from the first rows, then holds every row to it. Every line
 * and column is in the matrix or named in the notes, but for plain comments above and below it.
 */
public final class TableReader {
  private static final Set<String> SUMS =
      Set.of("total", "totals", "grand total", "sum", "mean", "average", "all");

  private final Lines lines;
  private final Reading reading;
  private final Separator separator;
  private final Cells cells;
  private final TableNumbers numbers;
  private final Preamble preamble;
  private final Columns columns;
  private final MarkedLines marked;
  private final OctaveComments octave = new OctaveComments();
  private final boolean comments;
  private final long headerLine;

  /** Lines without numbers that stand among the rows, and those since the last row. */
  private final LineSet gaps = new LineSet();

  private final LineSet pendingGaps = new LineSet();
  private double[] row = new double[0];
  private long rows;

  /** Tells the layout of the table on some lines, which start with this preview. */
  public TableReader(Lines lines, List<String> start, Reading reading) {
    this.lines = lines;
    this.reading = reading;
    Hints hints = reading.hints();
    comments = !Objects.equals(hints.comments, false);
    separator = SeparatorChoice.of(start, hints, comments);
    cells = new Cells(separator);
    numbers = new TableNumbers(Numbers.Mark.of(hints.mark));
    List<SampleRow> sample = SampleRow.parse(start, separator, comments, SampleRow.MOST_CELLS);
    if (sample.isEmpty()) {
      throw new Failure("no numbers found: the file is empty, or starts with nothing but comments");
    }
    preamble = new Preamble(sample, separator, reading);
    SampleRow comment =
        preamble.header == null && comments && !Objects.equals(hints.header, false)
            ? MarkedLines.header(start, preamble, separator)
            : null;
    headerLine = comment == null ? preamble.lastLine() : comment.line();
    columns =
        new Columns(preamble, comment == null ? preamble.header : comment, separator, reading);
    if (comment != null && columns.labels > 0) {
      reading.skip("a header (line " + headerLine + ")");
    }
    marked =
        new MarkedLines(
            columns, numbers, reading, separator == Separator.SPACE && preamble.header == null);
  }

  /** Reads the whole table. */
  public void read() throws IOException {
    if (columns.kept() == 0) {
      throw Failure.at(preamble.body.rows().get(0).line(), "the row has a label but no numbers");
    }
    learnMark();
    RowSink sink = reading.table();
    String label = "";
    for (long line = nextRow(); line > 0; line = nextRow()) {
      if (line > headerLine) {
        int count = parse(line);
        add(sink, count, line);
        rows++;
        pendingGaps.moveTo(gaps);
        label = columns.labels > 0 ? cells.text(columns.indent) : "";
        if (columns.labels > 0 && reading.headings().keepsRows()) {
          reading
              .headings()
              .addRow(
                  IntStream.range(columns.indent, columns.indent + columns.labels)
                      .mapToObj(cells::text)
                      .toList());
        }
      }
    }
    if (rows == 0) {
      throw new Failure("no numbers found");
    }
    report(label);
    sink.finish();
  }

  /** Rows of one and of two cells between commas may be one column with decimal commas. */
  private void add(RowSink sink, int count, long line) throws IOException {
    try {
      sink.add(row, count, line);
    } catch (Failure ragged) {
      boolean marks =
          separator == Separator.COMMA
              && cells.count() <= 2
              && columns.width <= 2
              && columns.labels == 0
              && reading.hints().separator == null
              && !reading.hints().bidiagonal;
      throw marks
          ? ragged.with("if its commas are decimal marks, use " + Setting.DECIMAL_COMMA)
          : ragged;
    }
  }

  private void report(String lastLabel) {
    octave.requireRows(rows);
    SampleRow size = preamble.size;
    if (size != null && Numbers.whole(size.text(0)) != rows) {
      throw Failure.at(
          size.line(),
          "the file states "
              + size.text(0)
              + " rows, but ends after "
              + rows
              + "; "
              + Setting.HEADER_NO
              + " reads this line as data");
    }
    if (!gaps.isEmpty()) {
      reading.skip("comments or empty rows among the others (" + gaps + ")");
    }
    marked.report();
    if (SUMS.contains(lastLabel.toLowerCase(Locale.ROOT))) {
      reading.remark(
          "the last row, "
              + Failure.quote(lastLabel)
              + ", was read as data; if it sums the others, put # before it");
    }
  }

  /** Shows the numbers the sample, so that they settle on a decimal mark if they can. */
  private void learnMark() {
    boolean points = false;
    for (SampleRow sample : preamble.body.rows()) {
      for (int j = 0; j < sample.cells().size() && !numbers.isSettled(); j++) {
        if (!columns.isSkipped(j)) {
          numbers.learn(sample.text(j));
          points |= sample.text(j).contains(".");
        }
      }
    }
    if (points && !numbers.isSettled() && separator == Separator.SEMICOLON) {
      reading.remark(
          "points were read as decimal points (with "
              + Setting.DECIMAL_COMMA
              + " they group thousands)");
    }
  }

  /** Cuts the next row that is not empty, and returns its line, or 0 at the end. */
  private long nextRow() throws IOException {
    while (lines.advance()) {
      long line = lines.number();
      if (comments && Cells.isBlankOrComment(lines.chars, lines.from, lines.to) && !isBlank()) {
        if (isMarkedRow(line)) {
          return line;
        }
        continue;
      }
      if (!cells.split(lines.chars, lines.from, lines.to)) {
        QuotedLines.split(lines, cells, numbers, line > headerLine ? columns.width : 0);
      }
      if (cells.count() > 0) {
        return line;
      }
      noteEmptyRow(line);
    }
    return 0;
  }

  private boolean isBlank() {
    for (int i = lines.from; i < lines.to; i++) {
      if (!Cells.isBlank(lines.chars[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean isMarkedRow(long line) {
    String text = lines.text();
    octave.read(text, line);
    MarkedLines.Verdict verdict = marked.judge(text, line, cells, line <= headerLine);
    if (verdict == MarkedLines.Verdict.PLAIN_COMMENT && rows > 0) {
      pendingGaps.add(line);
    }
    return verdict == MarkedLines.Verdict.ROW;
  }

  /** A blank line is nothing, but in a single column it may be a missing value, as "" surely is. */
  private void noteEmptyRow(long line) {
    boolean blank = isBlank();
    if (columns.width == 1 && line > headerLine && lines.text().contains("\"")) {
      throw Numbers.refusal("", 0, line, 1);
    }
    boolean below = rows > 0 || (!blank && preamble.header != null && line > headerLine);
    if (below && (!blank || columns.width == 1 || cells.fullCount() >= columns.width)) {
      pendingGaps.add(line);
    }
  }

  /** Fills the row from the cells, and returns its length. */
  private int parse(long line) {
    int count = cells.count();
    for (int j = 0; j < Math.min(count, columns.indent); j++) {
      if (!cells.isEmpty(j)) {
        throw Failure.at(
            line, j + 1, Failure.quote(cells.text(j)) + " stands in a column that is empty above");
      }
    }
    if (row.length < count) {
      row = new double[count];
    }
    int length = 0;
    for (int j = 0; j < count; j++) {
      if (!columns.isSkipped(j)) {
        row[length++] = number(j, line);
      }
    }
    if (count != columns.width || rows == 0) {
      requireNoneMissing(count, line);
    }
    if (length == 0) {
      throw Failure.at(line, "the row has a label but no numbers");
    }
    return length;
  }

  private void requireNoneMissing(int count, long line) {
    for (int j = count; j < cells.fullCount() && !reading.hints().bidiagonal; j++) {
      if ((j < columns.width || columns.isNamed(j)) && !columns.isSkipped(j)) {
        throw withWayOut(Numbers.refusal("", 0, line, j + 1), j);
      }
    }
    if (rows == 0
        && count < columns.width
        && columns.isNamed(count)
        && !columns.isSkipped(count)
        && !reading.hints().bidiagonal) {
      throw Failure.at(line, "the row ends after " + count + " of its " + columns.width + " cells");
    }
  }

  private double number(int cell, long line) {
    try {
      return numbers.require(cells, cell, line);
    } catch (Failure failure) {
      throw withWayOut(failure, cell);
    }
  }

  /** Names the option that helps, where the cell may be as it was meant to be. */
  private Failure withWayOut(Failure failure, int cell) {
    if (separator == Separator.TAB && cells.isEmpty(cell) && reading.hints().separator == null) {
      return failure.with("if tabs only align the columns, say " + Setting.SEPARATOR_SPACE);
    }
    boolean wholeColumn =
        columns.kept() > 1 && 2 * preamble.body.count(cell, CellKind.NUMBER) < preamble.body.size();
    return wholeColumn ? failure.with(Setting.drop(cell + 1) + " leaves the column out") : failure;
  }
}
