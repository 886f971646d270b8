package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.LineSet;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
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
 * Reads a text table: detects its dialect from the first rows, then requires it of every row. Every
 * line and column is in the matrix or named in the notes, except plain comments above and below it.
 */
public final class TableReader {
  private static final Set<String> SUMS =
      Set.of("total", "totals", "grand total", "sum", "mean", "average", "all");

  private final Lines lines;
  private final ReadContext context;
  private final Separator separator;
  private final Cells cells;
  private final TableNumbers numbers;
  private final Preamble preamble;
  private final Columns columns;
  private final CommentLines marked;
  private final OctaveComments octave = new OctaveComments();
  private final boolean comments;
  private final boolean sheet;
  private final long headerLine;

  /** Lines without numbers that stand among the rows, and those since the last row. */
  private final LineSet gaps = new LineSet();

  private final LineSet pendingGaps = new LineSet();

  /** Rows of only separators since the last row, which may be rows with every value missing. */
  private final LineSet emptyRows = new LineSet();

  private double[] row = new double[0];
  private boolean complete;
  private long rows;

  /**
   * Detects the layout of the table from a preview of its lines.
   *
   * @param sheet whether they are the rows of a sheet, with tabs between cells and only text in
   *     quotes
   */
  public TableReader(Lines lines, List<String> start, boolean sheet, ReadContext context)
      throws IOException {
    this.lines = lines;
    this.sheet = sheet;
    this.context = context;
    Hints hints = context.hints();
    Sample sample = new Sample(start, lines.number(), hints);
    Separator choice = sheet ? Separator.TAB : SeparatorChoice.of(sample, hints);
    List<SampleRow> first = sample.rows(choice, SampleRow.MOST_CELLS);
    LateValueSampler late = LateValueSampler.missingFrom(first, sheet);
    if (late != null) {
      sample = new Sample(lines.previewFurther(start, late), lines.number(), hints);
      choice = sheet ? Separator.TAB : SeparatorChoice.of(sample, hints);
      first = sample.rows(choice, SampleRow.MOST_CELLS);
    }
    comments = sample.hasComments();
    separator = choice;
    cells = sample.splitter(separator);
    numbers = new TableNumbers(Numbers.Mark.of(hints.mark));
    if (sheet) {
      numbers.expectSheet();
    }
    if (first.isEmpty()) {
      throw new Failure("no numbers found: the file is empty, or starts with nothing but comments");
    }
    preamble = new Preamble(first, SampleBody.width(first, sheet), separator, context);
    SampleRow comment =
        preamble.header == null && comments && !Objects.equals(hints.header, false)
            ? CommentLines.header(sample, preamble, separator)
            : null;
    headerLine = comment == null ? preamble.lastLine() : comment.line();
    columns =
        new Columns(
            preamble, comment == null ? preamble.header : comment, separator, sheet, context);
    if (comment != null && columns.labels > 0) {
      context.skip("a header (line " + headerLine + ")");
    }
    marked =
        new CommentLines(
            columns, numbers, context, separator == Separator.SPACE && preamble.header == null);
  }

  /** Reads the whole table. */
  public void read() throws IOException {
    if (columns.kept() == 0) {
      throw Failure.at(preamble.body.rows().get(0).line(), "the row has a label but no numbers");
    }
    learnMark();
    RowSink sink = context.table();
    String label = "";
    for (long line = nextRow(); line > 0; line = nextRow()) {
      if (line > headerLine) {
        int count = parse(line);
        add(sink, count, line);
        rows++;
        pendingGaps.moveTo(gaps);
        emptyRows.clear();
        label = columns.labels > 0 ? cells.text(columns.indent) : "";
        if (complete && columns.labels > 0 && context.headings().keepsRows()) {
          context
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

  /**
   * Adds a row. Ragged rows of one and two cells get the advice that commas may be decimal marks.
   */
  private void add(RowSink sink, int count, long line) throws IOException {
    try {
      sink.add(row, count, line);
    } catch (Failure ragged) {
      boolean marks =
          separator == Separator.COMMA
              && cells.count() <= 2
              && columns.width <= 2
              && columns.labels == 0
              && context.hints().separator == null
              && !context.hints().bidiagonal;
      throw marks
          ? ragged.with(Message.of("if its commas are decimal marks, use ", Setting.DECIMAL_COMMA))
          : ragged;
    }
  }

  private void report(String lastLabel) {
    octave.requireRows(rows);
    SampleRow size = preamble.size;
    if (size != null && Numbers.whole(size.text(0)) != rows) {
      throw Failure.at(
          size.line(),
          Message.of(
              "the file states " + size.text(0) + " rows, but ends after " + rows + "; ",
              Setting.HEADER_NO,
              " reads this line as data"));
    }
    if (!gaps.isEmpty()) {
      context.skip("comments or empty rows among the others (" + gaps + ")");
    }
    if (!emptyRows.isEmpty()) {
      context.skip("rows without any value at the end (" + emptyRows + ")");
    }
    marked.report();
    if (SUMS.contains(lastLabel.toLowerCase(Locale.ROOT))) {
      context.remark(
          "the last row, "
              + Failure.quote(lastLabel)
              + ", was read as data; if it sums the others, put # before it");
    }
  }

  /** Fixes the decimal mark from the sample, if that shows it. */
  private void learnMark() {
    boolean points = false;
    for (SampleRow sample : preamble.body.rows()) {
      for (int j = 0; j < sample.cells().size() && !numbers.isSettled(); j++) {
        if (!columns.isSkipped(j) && (!sheet || sample.quoted().get(j))) {
          numbers.learn(sample.text(j));
          points |= sample.text(j).contains(".");
        }
      }
    }
    if (points && !numbers.isSettled() && separator == Separator.SEMICOLON) {
      context.remark(
          Message.of(
              "points were read as decimal points (with ",
              Setting.DECIMAL_COMMA,
              " they group thousands)"));
    }
  }

  /** Splits the next row that is not empty, and returns its line, or 0 at the end. */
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
      if (cells.count() > 0 || isRowWithoutValues(line)) {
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
    CommentLines.Verdict verdict = marked.judge(text, line, cells, line <= headerLine);
    if (verdict == CommentLines.Verdict.PLAIN_COMMENT && rows > 0) {
      pendingGaps.add(line);
    }
    return verdict == CommentLines.Verdict.ROW;
  }

  /** In a single column, "" surely is a missing value. Bare separators may as well be padding. */
  private boolean isRowWithoutValues(long line) {
    return columns.width == 1
        ? lines.text().contains("\"")
        : line > headerLine && context.takesMissing() && hasShapeOfRow();
  }

  /**
   * Whether an empty row has the table's cells, unless all rows are padded as a saved sheet's are.
   */
  private boolean hasShapeOfRow() {
    return cells.fullCount() == columns.width
        && columns.width > 1
        && columns.indent == 0
        && preamble.body.rows().get(0).fullWidth() == columns.width;
  }

  /**
   * Records an empty row. A blank line is ignored, except in a sheet or a single column, where it
   * may stand for missing values.
   */
  private void noteEmptyRow(long line) {
    if (line <= headerLine) {
      return;
    }
    boolean visible = sheet || !isBlank();
    if (hasShapeOfRow()) {
      emptyRows.add(line);
      pendingGaps.add(line);
    } else if (rows > 0
        ? visible || columns.width == 1 || cells.fullCount() >= columns.width
        : visible && preamble.header != null) {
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
    requireStillEmpty(count, line);
    // Empty cells at the end are missing values, as far as the table has columns.
    int end =
        context.hints().bidiagonal
            ? count
            : Math.max(
                count,
                sheet || isBare(count)
                    ? columns.width
                    : Math.min(columns.width, cells.fullCount()));
    if (row.length < end) {
      row = new double[end];
    }
    complete = true;
    int length = 0;
    for (int j = 0; j < end; j++) {
      if (!columns.isSkipped(j)) {
        row[length++] = number(j, line);
      }
    }
    if (rows == 0
        && length < columns.kept()
        && preamble.header != null
        && !context.hints().bidiagonal) {
      throw Failure.at(line, "the row ends after " + end + " of its " + columns.width + " cells")
          .with(
              Message.of(
                  "if line " + preamble.header.line() + " does not name the columns, ",
                  Setting.skip(line - 1),
                  " leaves it out"));
    }
    if (length == 0) {
      throw Failure.at(line, "the row has a label but no numbers");
    }
    return length;
  }

  /** Whether a row has no value. Between blanks, nothing but its labels is then left of it. */
  private boolean isBare(int count) {
    return count == 0
        || (count == columns.labels && separator == Separator.SPACE && context.takesMissing());
  }

  private void requireStillEmpty(int count, long line) {
    for (int j = columns.empty.nextSetBit(0);
        j >= 0 && j < count;
        j = columns.empty.nextSetBit(j + 1)) {
      if (numbers.accepts(cells.text(j))) {
        throw Failure.at(
                line,
                j + 1,
                Failure.quote(cells.text(j)) + " stands in a column that is empty above")
            .with(Message.of(Setting.drop(j + 1), " leaves the column out"));
      }
    }
  }

  private double number(int cell, long line) {
    try {
      double value = cell < cells.fullCount() ? numbers.require(cells, cell, line) : Double.NaN;
      if (Double.isNaN(value)) {
        complete = false;
        if (!context.takesMissing()) {
          throw Numbers.refusal(
              cell < cells.fullCount() ? cells.text(cell) : "", value, line, cell + 1);
        }
      }
      return value;
    } catch (Failure failure) {
      throw withAdvice(failure, cell);
    }
  }

  /** Adds the setting that may help to the failure of a cell. */
  private Failure withAdvice(Failure failure, int cell) {
    if (separator == Separator.TAB
        && !sheet
        && cells.isEmpty(cell)
        && context.hints().separator == null) {
      return failure.with(
          Message.of("if tabs only align the columns, say ", Setting.SEPARATOR_SPACE));
    }
    if (columns.kept() > 1
        && 2 * preamble.body.count(cell, CellKind.NUMBER) < preamble.body.size()) {
      return failure.with(Message.of(Setting.drop(cell + 1), " leaves the column out"));
    }
    return rows == 0 && preamble.header == null && context.hints().header == null
        ? failure.with(Message.of("if the row names the columns, say ", Setting.HEADER_YES))
        : failure;
  }
}
