package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.LineSet;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.sink.RowSink;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Lines;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Parses the rows of a table as its layout says, and refuses any that does not fit. */
final class TableParser {
  private final Lines lines;
  private final Layout layout;
  private final Columns columns;
  private final ReadContext context;
  private final Cells cells;
  private final TableNumbers numbers;
  private final CommentLines marked;
  private final OctaveComments octave = new OctaveComments();
  private final Advice advice;

  /** Lines without numbers that stand among the rows, and those since the last row. */
  private final LineSet gaps = new LineSet();

  private final LineSet pendingGaps = new LineSet();

  /** Rows of only separators since the last row, which may be rows with every value missing. */
  private final LineSet emptyRows = new LineSet();

  /** The columns in which true and false have been found to be the values. */
  private final BitSet booleans = new BitSet();

  private double[] row = new double[0];
  private boolean complete;
  private long rows;
  private long line;
  private long previousLine;

  TableParser(Lines lines, Layout layout, ReadContext context) {
    this.lines = lines;
    this.layout = layout;
    this.context = context;
    columns = layout.columns();
    cells = layout.sample().splitter(layout.separator());
    numbers = new TableNumbers(layout.mark(), layout.sample().sheet());
    marked = new CommentLines(layout, numbers, context);
    advice = new Advice(layout, cells);
  }

  /** Sends every row to the context, and shows it to the doubts. */
  void readRows(Doubts doubts) throws IOException {
    context.headings().setColumns(columns.names, columns.skipped, columns.width);
    RowSink sink = context.table();
    int length = 0;
    while (advance()) {
      int count = parse();
      length = rows == 1 ? count : length;
      try {
        sink.add(row, count, line);
      } catch (Failure failure) {
        throw count == length ? failure : advice.onRow(failure, line, previousLine);
      }
      doubts.add(
          row,
          count,
          complete,
          line,
          columns.isSkipped(columns.indent) ? text(columns.indent) : "");
      if (complete && columns.labels > 0 && context.headings().keepsRows()) {
        List<String> labels =
            IntStream.range(columns.indent, columns.indent + columns.labels)
                .mapToObj(this::text)
                .toList();
        context.headings().addRow(labels);
      }
    }
    sink.finish();
  }

  /** Splits the next row. At the end, notes the lines that were left out and returns false. */
  boolean advance() throws IOException {
    previousLine = rows == 0 ? 0 : lines.number();
    while (lines.advance()) {
      line = lines.number();
      if (splitRow() && line > layout.headerLine()) {
        rows++;
        pendingGaps.moveTo(gaps);
        emptyRows.clear();
        return true;
      }
    }
    report();
    return false;
  }

  /** Refuses a row with a cell too many, or between blanks too few: its cells may have shifted. */
  void requireWidth() {
    int count = cells.count();
    if (count > Math.max(columns.width, layout.body().rows().get(0).fullWidth())
        || (count < columns.width && layout.separator() == Separator.SPACE)) {
      throw advice.onRow(
          Failure.at(line, "the row has " + count + " cells, but the table has " + columns.width),
          line,
          previousLine);
    }
  }

  long line() {
    return line;
  }

  /** Returns a cell of the current row, or nothing if the row ends before it. */
  String text(int cell) {
    return cell < cells.fullCount() ? cells.text(cell) : "";
  }

  /** Returns the number in a cell of the current row, or NaN if it is missing and may be. */
  double number(int cell) {
    try {
      double value = cell < cells.fullCount() ? numbers.require(cells, cell, line) : Double.NaN;
      return Double.isNaN(value) ? spelt(cell) : value;
    } catch (Failure failure) {
      throw advice.onCell(failure, cell, line, previousLine);
    }
  }

  /** Returns the value of a cell without digits: true, false or missing. */
  private double spelt(int cell) {
    String text = text(cell);
    if (CellKind.isBoolean(text) && (booleans.get(cell) || layout.body().holdsBooleans(cell))) {
      booleans.set(cell);
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    if (!context.takesMissing() || CellKind.isBoolean(text) || advice.isEllipsis(cell)) {
      throw Numbers.refusal(text, Double.NaN, line, cell + 1);
    }
    complete = false;
    return Double.NaN;
  }

  private void report() {
    if (rows == 0) {
      throw new Failure("no numbers found");
    }
    if (!lines.wasStopped()) {
      octave.requireRows(rows);
    }
    SampleRow size = layout.preamble().size;
    if (size != null && Numbers.whole(size.text(0)) != rows && !lines.wasStopped()) {
      throw Failure.at(
              size.line(), "the file states " + size.text(0) + " rows, but ends after " + rows)
          .with(Setting.HEADER_NO, " reads this line as data");
    }
    if (!gaps.isEmpty()) {
      context.skip("comments or empty rows among the others (" + gaps + ")");
    }
    if (!emptyRows.isEmpty()) {
      context.skip("rows without any value at the end (" + emptyRows + ")");
    }
    marked.report();
  }

  /** Splits the current line, and returns whether it is a row. */
  private boolean splitRow() throws IOException {
    boolean below = line > layout.headerLine();
    if (layout.sample().hasComments()
        && Cells.isBlankOrComment(lines.chars, lines.from, lines.to)
        && !isBlank()) {
      String text = lines.text();
      octave.read(text, line);
      CommentLines.Verdict verdict = marked.judge(text, line, cells, !below);
      if (verdict == CommentLines.Verdict.PLAIN_COMMENT && rows > 0) {
        pendingGaps.add(line);
      }
      return verdict == CommentLines.Verdict.ROW;
    }
    if (!cells.split(lines.chars, lines.from, lines.to)) {
      QuotedLines.split(lines, cells, numbers, below ? columns.width : 0);
    }
    return cells.count() > 0 || (below && isRowWithoutValues());
  }

  private boolean isBlank() {
    return lines.text().chars().allMatch(c -> Cells.isBlank((char) c));
  }

  /**
   * Whether an empty row is one of missing values; if not, records it. A blank line is ignored,
   * except in a sheet or a single column. Bare separators are padding if all rows are padded.
   */
  private boolean isRowWithoutValues() {
    boolean shaped =
        cells.fullCount() == columns.width
            && columns.width > 1
            && columns.indent == 0
            && layout.body().rows().get(0).fullWidth() == columns.width;
    if (columns.width == 1 ? lines.text().contains("\"") : shaped && context.takesMissing()) {
      return true;
    }
    boolean visible = layout.sample().sheet() || !isBlank();
    if (shaped) {
      emptyRows.add(line);
    }
    if (shaped
        || (rows > 0
            ? visible || columns.width == 1 || cells.fullCount() >= columns.width
            : visible && layout.preamble().header != null)) {
      pendingGaps.add(line);
    }
    return false;
  }

  /** Fills the row from the cells, and returns its length. */
  private int parse() {
    int count = cells.count();
    requireStillEmpty(count);
    // Empty cells at the end are missing values, as far as the table has columns.
    boolean bare =
        count == 0
            || (count == columns.labels
                && layout.separator() == Separator.SPACE
                && context.takesMissing());
    int shown =
        layout.sample().sheet() || bare
            ? columns.width
            : Math.min(columns.width, cells.fullCount());
    int end = context.hints().bidiagonal ? count : Math.max(count, shown);
    row = row.length < end ? new double[end] : row;
    complete = true;
    int length = 0;
    for (int j = 0; j < end; j++) {
      if (!columns.isSkipped(j)) {
        row[length++] = number(j);
      }
    }
    SampleRow header = layout.preamble().header;
    if (rows == 1
        && length < columns.kept.length
        && header != null
        && !context.hints().bidiagonal) {
      throw Failure.at(line, "the row ends after " + end + " of its " + columns.width + " cells")
          .with(
              "if line " + header.line() + " does not name the columns, ",
              Setting.skip(line - 1),
              " leaves it out");
    }
    if (length == 0) {
      throw advice.onRow(
          Failure.at(line, "the row has a label but no numbers"), line, previousLine);
    }
    return length;
  }

  private void requireStillEmpty(int count) {
    for (int j = 0; j < Math.min(count, Math.max(columns.indent, columns.empty.length())); j++) {
      if (j < columns.indent
          ? !cells.isEmpty(j)
          : columns.empty.get(j) && numbers.accepts(text(j))) {
        Failure failure =
            Failure.at(
                line, j + 1, Failure.quote(text(j)) + " stands in a column that is empty above");
        throw j < columns.indent
            ? advice.onRow(failure, line, previousLine)
            : failure.with(Setting.drop(j + 1), " leaves the column out");
      }
    }
  }
}
