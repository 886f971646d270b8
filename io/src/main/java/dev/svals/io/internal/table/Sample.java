package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The first lines of a table, from which its layout is told.
 *
 * @param linesBefore how many were skipped before them
 * @param sheet whether they are the rows of a sheet
 */
record Sample(List<String> lines, long linesBefore, boolean sheet, Hints hints) {

  /** Returns whether anything can be a comment. */
  boolean hasComments() {
    return !Objects.equals(hints.comments, false);
  }

  /** Returns whether lines that count as comments would be rows of a label and numbers. */
  boolean hasCommentedRows() {
    Hints literal = hints.copy();
    literal.comments = false;
    Sample all = new Sample(lines, linesBefore, sheet, literal);
    List<SampleRow> rows = all.rows(SeparatorRules.choose(all), SampleRow.FEW_CELLS);
    return hasComments()
        && rows.stream()
            .anyMatch(
                row -> row.count(CellKind.NUMBER) >= Math.max(1, row.count(CellKind.WORD) - 1));
  }

  boolean contains(char symbol) {
    for (String line : lines) {
      if (line.indexOf(symbol) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the line with a number, or nothing if it is skipped. */
  String line(long number) {
    return number > linesBefore ? lines.get((int) (number - linesBefore) - 1) : "";
  }

  /** Returns the rows without empty ones and comments, each with up to {@code most} cells. */
  List<SampleRow> rows(Separator separator, int most) {
    return rows(splitter(separator), separator, most);
  }

  /** Returns the splitter of the rows. Rows without a # show how many cells precede a comment. */
  Cells splitter(Separator separator) {
    Cells cells = new Cells(separator);
    if (!hasComments()) {
      return cells.withoutComments();
    }
    if (hints.bidiagonal || !contains('#')) {
      return cells;
    }
    List<SampleRow> plain = new ArrayList<>();
    for (SampleRow row : rows(cells, separator, SampleRow.FEW_CELLS)) {
      if (line(row.line()).indexOf('#') < 0
          && (row.count(CellKind.NUMBER) > 0
              || (separator != Separator.SPACE && row.width() > 1 && !row.gapFollows()))) {
        plain.add(row);
      }
    }
    return plain.isEmpty() ? cells : cells.withCommentsAfter(SampleBody.usualWidth(plain));
  }

  private List<SampleRow> rows(Cells cells, Separator separator, int most) {
    List<SampleRow> rows = new ArrayList<>();
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO, false);
    int next = 0;
    while (next < lines.size()) {
      long line = linesBefore + next + 1;
      String row = lines.get(next++);
      boolean skipped =
          row.isBlank()
              || (hasComments() && Cells.isBlankOrComment(row.toCharArray(), 0, row.length()));
      boolean open =
          !skipped && !cells.split(row) && !QuotedLines.splitsLiterally(cells, row, numbers);
      while (open && next < lines.size()) {
        row += "\n" + lines.get(next++);
        open = !cells.split(row);
      }
      if (open && most == SampleRow.MOST_CELLS && rows.stream().allMatch(SampleRow::isText)) {
        throw Failure.at(line, "a quote is never closed");
      }
      if (!skipped && cells.count() > 0) {
        rows.add(SampleRow.of(cells, separator, line, row, numbers, most));
      } else if (!rows.isEmpty()) {
        rows.set(rows.size() - 1, rows.get(rows.size() - 1).beforeGap());
      }
    }
    for (int j = 0; !rows.isEmpty() && j < rows.get(rows.size() - 1).cells().size(); j++) {
      markBooleans(rows, j);
      markDottedNames(rows, j);
    }
    return rows;
  }

  /**
   * Takes .a to .z for words where no number could be missing: in a column without numbers, and in
   * a row without any that is the first of its width.
   */
  private static void markDottedNames(List<SampleRow> rows, int column) {
    if (rows.stream().noneMatch(row -> row.isDottedLetter(column))) {
      return;
    }
    boolean numeric = rows.stream().anyMatch(row -> row.kind(column) == CellKind.NUMBER);
    int widest = 0;
    for (SampleRow row : rows) {
      boolean top = row.width() > widest && !row.kinds().contains(CellKind.NUMBER);
      if (row.isDottedLetter(column) && (top || !numeric)) {
        row.kinds().set(column, CellKind.WORD);
      }
      widest = Math.max(widest, row.width());
    }
  }

  /** Takes true and false for numbers in a column that has nothing else below its header. */
  private static void markBooleans(List<SampleRow> rows, int column) {
    int top = rows.size();
    while (top > 0 && rows.get(top - 1).lacksNumber(column)) {
      top--;
    }
    // A column of words may end with true or false.
    for (int i = 0; i < top && top < rows.size(); i++) {
      if (rows.get(i).kind(column) == CellKind.WORD
          && rows.get(i).count(CellKind.NUMBER) > 0
          && rows.get(i).width() == rows.get(top).width()) {
        return;
      }
    }
    for (SampleRow row : rows.subList(top, rows.size())) {
      if (CellKind.isBoolean(row.text(column))) {
        row.kinds().set(column, CellKind.NUMBER);
        row.quoted().clear(column);
      }
    }
  }
}
