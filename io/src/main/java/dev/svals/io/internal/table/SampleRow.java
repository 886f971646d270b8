package dev.svals.io.internal.table;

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
 * @param cells the first of those
 * @param gapFollows whether a blank line or an empty row comes next
 */
record SampleRow(
    long line, int width, List<String> cells, List<CellKind> kinds, boolean gapFollows) {
  /** Only so many cells of a row are looked at. */
  private static final int MOST_CELLS = 64;

  /** Returns the rows among these lines, without comments and empty rows. */
  static List<SampleRow> parse(List<String> lines, Separator separator) {
    List<SampleRow> rows = new ArrayList<>();
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO);
    Cells cells = new Cells(separator);
    int next = 0;
    while (next < lines.size()) {
      int first = next;
      String row = lines.get(next++);
      boolean skipped = Cells.isBlankOrComment(row.toCharArray(), 0, row.length());
      while (!skipped && !cells.split(row) && next < lines.size()) {
        row += "\n" + lines.get(next++);
      }
      if (!skipped && cells.count() > 0) {
        rows.add(of(cells, first + 1L, numbers));
      } else if (!rows.isEmpty()) {
        SampleRow last = rows.get(rows.size() - 1);
        rows.set(
            rows.size() - 1, new SampleRow(last.line, last.width, last.cells, last.kinds, true));
      }
    }
    return rows;
  }

  private static SampleRow of(Cells cells, long line, TableNumbers numbers) {
    List<String> texts = new ArrayList<>();
    List<CellKind> kinds = new ArrayList<>();
    for (int j = 0, count = Math.min(MOST_CELLS, cells.count()); j < count; j++) {
      texts.add(cells.text(j));
      kinds.add(CellKind.of(texts.get(j), numbers));
    }
    return new SampleRow(line, cells.count(), texts, kinds, false);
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
        && count(CellKind.WORD) >= count(CellKind.BROKEN);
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
