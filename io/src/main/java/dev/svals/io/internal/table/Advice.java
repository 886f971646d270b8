package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the likeliest remedy to the failure of a row, whose cells are those last split. The methods
 * take its line, and that of the row before it or 0.
 */
final class Advice {
  private static final List<String> ELLIPSES = List.of("..", "...", "\u2026", "\u22ee", "\u22ef");

  static final Message SPLIT_NUMBERS =
      Message.of(
          "if some commas are decimal marks, save the file with semicolons or quotes, as ",
          Setting.DECIMAL_COMMA,
          " needs");

  private final Layout layout;
  private final Columns columns;
  private final Hints hints;
  private final Cells cells;

  Advice(Layout layout, Cells cells) {
    this.layout = layout;
    this.cells = cells;
    columns = layout.columns();
    hints = layout.sample().hints();
  }

  Failure onRow(Failure failure, long line, long previous) {
    Failure placed = outsideTable(failure, line, previous);
    if (layout.preamble().hasSplitNumbers() && placed == null) {
      return failure.with(SPLIT_NUMBERS);
    }
    boolean marks =
        layout.separator() == Separator.COMMA
            && cells.count() <= 2
            && columns.width <= 2
            && columns.labels == 0
            && hints.separator == null
            && !hints.bidiagonal;
    Failure advised = placed == null ? failure : placed;
    return marks
        ? advised.with("if its commas are decimal marks, use ", Setting.DECIMAL_COMMA)
        : advised;
  }

  Failure onCell(Failure failure, int cell, long line, long previous) {
    if (isEllipsis(cell)) {
      return shortened(line);
    }
    Failure placed = outsideTable(failure, line, previous);
    if (placed != null) {
      return placed;
    }
    return onValue(failure, cell, previous == 0 ? line : 0);
  }

  /** Takes the line if the row is the first, and else 0. */
  private Failure onValue(Failure failure, int cell, long first) {
    boolean empty = cell < cells.fullCount() && cells.isEmpty(cell);
    boolean top = first > 0 && layout.preamble().header == null && hints.header == null;
    if (empty && top && hasMergedNames()) {
      return failure.instead(
          "if the row groups the names below it, say ",
          Setting.startAt(first + 1, true),
          "; else ",
          Setting.MISSING_DROP,
          " leaves it out");
    }
    if (empty && isMerged(cell)) {
      int last = cell;
      while (isMerged(last + 1)) {
        last++;
      }
      return failure.instead(
          "if the column has merged labels, ",
          Setting.labels(last + 2 - columns.indent),
          " skips them; else ",
          Setting.MISSING_DROP,
          " leaves out such rows");
    }
    if (empty && mayBeAligned()) {
      return failure.with("if tabs only align the columns, say ", Setting.SEPARATOR_SPACE);
    }
    if (columns.kept.length > 1
        && !hints.triplets
        && 2 * layout.body().count(cell, CellKind.NUMBER) < layout.body().size()) {
      return failure.with(Setting.drop(cell + 1), " leaves the column out");
    }
    return top ? failure.with("if the row names the columns, say ", Setting.HEADER_YES) : failure;
  }

  private boolean mayBeAligned() {
    return layout.separator() == Separator.TAB
        && !layout.sample().sheet()
        && hints.separator == null;
  }

  /** Whether the first row has years, each above several columns. */
  private boolean hasMergedNames() {
    SampleRow row = layout.body().rows().get(0);
    return HeaderLevels.groups(row, row.indent()) && row.count(CellKind.NUMBER) > 1;
  }

  /** Whether a cell stands for the rows or columns that a print leaves out. */
  boolean isEllipsis(int cell) {
    if (cell >= cells.count() || !ELLIPSES.contains(cells.text(cell))) {
      return false;
    }
    boolean blanks = layout.separator() == Separator.SPACE;
    return ELLIPSES.contains(columns.name(cell))
        || (blanks
            && (cells.count() != columns.width || layout.body().count(cell, CellKind.NUMBER) == 0))
        || ((blanks || columns.labels > 0)
            && IntStream.range(columns.indent, cells.count())
                .mapToObj(cells::text)
                .allMatch(ELLIPSES::contains));
  }

  /** Returns the line, this or one of the sample, that stands for rows cut from a print, or 0. */
  private long cutLine(List<String> texts, long line) {
    if (String.join(" ", texts).matches("\\.\\.\\.|.*max\\.print.*omitted.*")) {
      return line;
    }
    for (SampleRow row : layout.body().rows()) {
      if (layout.separator() == Separator.SPACE && ELLIPSES.containsAll(row.cells())) {
        return row.line();
      }
    }
    return 0;
  }

  private static Failure shortened(long line) {
    return Failure.at(
        line,
        "this is a shortened print, with part of the matrix cut out; save it whole, as with"
            + " to_csv");
  }

  /** Returns the failure with advice if the row seems to lie above or below the table, or null. */
  private @Nullable Failure outsideTable(Failure failure, long line, long previous) {
    List<String> texts = IntStream.range(0, cells.count()).mapToObj(cells::text).toList();
    long cut = cutLine(texts, line);
    if (cut > 0) {
      return shortened(cut);
    }
    long start = laterStart(line);
    if (start > 0) {
      return failure.instead(
          "if the table starts on line " + start + ", ",
          Setting.skip(start - 1),
          " leaves out what is above");
    }
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO, false);
    long words =
        IntStream.range(0, texts.size())
            .filter(j -> columns.isValue(j) && CellKind.of(texts.get(j), numbers) == CellKind.WORD)
            .count();
    long values = texts.stream().filter(numbers::accepts).count();
    boolean prose =
        words > values || (values == 0 && texts.size() == 1 && texts.get(0).contains(" "));
    boolean apart =
        texts.size() != columns.width
            && (line > previous + 1 || (values == 0 && cells.fullCount() == 1));
    return previous > 0 && !hints.bidiagonal && (prose || apart)
        ? failure.with("if the table ends above it, ", Setting.stop(previous), " reads no further")
        : null;
  }

  /**
   * Returns the line at which a table starts below settings or upper header rows, or 0. It is the
   * last row of names or the first row after a gap, if more rows follow than there are above.
   */
  private long laterStart(long line) {
    List<SampleRow> rows = layout.body().rows();
    int start = isNames(rows, 0) ? 0 : -1;
    for (int k = 1; k < rows.size() - 1; k++) {
      SampleRow above = rows.get(k - 1);

      boolean setting = above.width() <= 3 && above.kind(0) == CellKind.WORD;
      boolean block = above.gapFollows() && above.width() != rows.get(k).width();
      boolean upper = setting ? layout.preamble().header == null || 2 * k < rows.size() : k == 1;
      start = (isNames(rows, k) || block) && upper ? k : start;
    }
    return start >= 0 && line <= rows.get(start).line() && rows.get(start).line() > 1
        ? rows.get(start).line()
        : 0;
  }

  private static boolean isNames(List<SampleRow> rows, int k) {
    return k + 1 < rows.size()
        && rows.get(k).isText()
        && rows.get(k).count(CellKind.WORD) > 1
        && rows.get(k + 1).count(CellKind.NUMBER) > 0;
  }

  /** Whether a leading column has whole numbers with many gaps, as an outer level of labels has. */
  private boolean isMerged(int cell) {
    SampleBody body = layout.body();
    return cell + 2 < columns.width
        && (cell <= columns.kept[0] || isMerged(cell - 1))
        && body.rows().get(0).kind(cell) != CellKind.EMPTY
        && 3 * body.count(cell, CellKind.EMPTY) >= body.size()
        && !body.hasFractions(cell, cell + 2);
  }
}
