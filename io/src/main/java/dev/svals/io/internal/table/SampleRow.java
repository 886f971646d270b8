package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One of the first rows of a table, from which its layout is told.
 *
 * @param line where it starts
 * @param width its cells, without the empty ones at the end
 * @param fullWidth and with those
 * @param cells the first cells
 * @param start its first character
 * @param gapFollows whether a blank line or an empty row comes next
 */
record SampleRow(
    long line,
    int width,
    int fullWidth,
    List<String> cells,
    List<CellKind> kinds,
    char start,
    boolean gapFollows) {
  /**
   * So many cells of a row tell its separator, and so many its layout. The rest must be numbers.
   */
  static final int FEW_CELLS = 64;

  static final int MOST_CELLS = 200_000;

  /** Returns the rows among these lines, without empty ones, and perhaps without comments. */
  static List<SampleRow> parse(
      List<String> lines, Separator separator, boolean comments, int most) {
    List<SampleRow> rows = new ArrayList<>();
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO);
    Cells cells = new Cells(separator);
    int next = 0;
    while (next < lines.size()) {
      int first = next;
      String row = lines.get(next++);
      boolean skipped =
          row.isBlank() || (comments && Cells.isBlankOrComment(row.toCharArray(), 0, row.length()));
      boolean open =
          !skipped && !cells.split(row) && !QuotedLines.splitsLiterally(cells, row, numbers);
      while (open && next < lines.size()) {
        row += "\n" + lines.get(next++);
        open = !cells.split(row);
      }
      if (open && most == MOST_CELLS && rows.stream().allMatch(SampleRow::isText)) {
        throw Failure.at(first + 1L, "a quote is never closed");
      }
      if (!skipped && cells.count() > 0) {
        rows.add(of(cells, first + 1L, row.charAt(0), numbers, most));
      } else if (!rows.isEmpty()) {
        SampleRow last = rows.get(rows.size() - 1);
        rows.set(
            rows.size() - 1,
            new SampleRow(
                last.line, last.width, last.fullWidth, last.cells, last.kinds, last.start, true));
      }
    }
    return rows;
  }

  static SampleRow of(Cells cells, long line, char start, TableNumbers numbers, int most) {
    List<String> texts = new ArrayList<>();
    List<CellKind> kinds = new ArrayList<>();
    for (int j = 0, count = Math.min(most, cells.count()); j < count; j++) {
      texts.add(cells.text(j));
      kinds.add(CellKind.of(texts.get(j), numbers));
    }
    return new SampleRow(line, cells.count(), cells.fullCount(), texts, kinds, start, false);
  }

  /** Returns a cell, or nothing if it is past those that are looked at. */
  String text(int cell) {
    return cell < cells.size() ? cells.get(cell) : "";
  }

  CellKind kind(int cell) {
    return cell < kinds.size() ? kinds.get(cell) : CellKind.EMPTY;
  }

  int count(CellKind kind) {
    return Collections.frequency(kinds, kind);
  }

  /** Returns the index of the first cell that is not empty. */
  int indent() {
    int cell = 0;
    while (cell < cells.size() && cells.get(cell).isEmpty()) {
      cell++;
    }
    return cell;
  }

  /** Returns whether the row has words and no number. */
  boolean isText() {
    return count(CellKind.WORD) > 0
        && count(CellKind.NUMBER) == 0
        && count(CellKind.WORD) >= count(CellKind.MISSING) + count(CellKind.DECORATED);
  }

  /** Returns whether the row is the rule below the header of a Markdown table. */
  boolean isRule() {
    return count(CellKind.NUMBER) == 0
        && cells.stream()
            .allMatch(cell -> cell.isEmpty() || cell.matches(":?[-=+]{3,}:?|:-+:?|-+:"));
  }

  /** Returns the first of the cells from an index on if they count up by one, or else −1. */
  long countsFrom(int cell) {
    return countsFrom(cells.subList(Math.min(cell, cells.size()), cells.size()));
  }

  static long countsFrom(List<String> cells) {
    long first = cells.isEmpty() ? -1 : Numbers.whole(cells.get(0));
    for (int k = 1; k < cells.size() && first >= 0; k++) {
      if (Numbers.whole(cells.get(k)) != first + k) {
        return -1;
      }
    }
    return first;
  }
}
