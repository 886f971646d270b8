package dev.svals.io.internal.table;

import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * One of the first rows of a table, from which its layout is told.
 *
 * @param line where it starts
 * @param width its cells, without the empty ones at the end
 * @param fullWidth its cells, with the empty ones at the end
 * @param cells the first cells
 * @param quoted those of them that stand in quotes without need, as text does
 * @param start its first character
 * @param length its characters, with the blanks that pad it
 * @param gapFollows whether a blank line or an empty row comes next
 */
record SampleRow(
    long line,
    int width,
    int fullWidth,
    List<String> cells,
    List<CellKind> kinds,
    BitSet quoted,
    char start,
    int length,
    boolean gapFollows) {
  /**
   * The cells of a row that are examined for its separator, and (MOST_CELLS) for its layout. The
   * rest must be numbers.
   */
  static final int FEW_CELLS = 64;

  static final int MOST_CELLS = 200_000;

  static SampleRow of(
      Cells cells, Separator separator, long line, String text, TableNumbers numbers, int most) {
    List<String> texts = new ArrayList<>();
    List<CellKind> kinds = new ArrayList<>();
    BitSet quoted = new BitSet();
    for (int j = 0, count = Math.min(most, cells.count()); j < count; j++) {
      texts.add(cells.text(j));
      kinds.add(CellKind.of(texts.get(j), numbers));
      if (cells.isQuoted(j) && texts.get(j).indexOf(separator.symbol) < 0) {
        quoted.set(j);
      }
    }
    return new SampleRow(
        line,
        cells.count(),
        cells.fullCount(),
        texts,
        kinds,
        quoted,
        text.charAt(0),
        text.length(),
        false);
  }

  SampleRow beforeGap() {
    return new SampleRow(line, width, fullWidth, cells, kinds, quoted, start, length, true);
  }

  /** Returns this row with other names in its cells. */
  SampleRow renamed(List<String> names) {
    int count = Math.max(width, names.size());
    return new SampleRow(
        line, count, Math.max(count, fullWidth), names, kinds, quoted, start, length, gapFollows);
  }

  /** Returns a cell, or nothing if it is past those that are looked at. */
  String text(int cell) {
    return cell < cells.size() ? cells.get(cell) : "";
  }

  CellKind kind(int cell) {
    return cell < kinds.size() ? kinds.get(cell) : CellKind.EMPTY;
  }

  /** Whether a cell is one of .a to .z and ._, which may be a missing value or a name. */
  boolean isDottedLetter(int cell) {
    return kind(cell) == CellKind.MISSING && text(cell).matches("\\.[a-zA-Z_]");
  }

  boolean lacksNumber(int cell) {
    return kind(cell) == CellKind.EMPTY || kind(cell) == CellKind.MISSING;
  }

  /** Returns the numbers in some cells, with NaN for any other text. */
  double[] numbers(List<Integer> columns) {
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO, false);
    return columns.stream().mapToDouble(j -> numbers.estimate(text(j))).toArray();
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
