package dev.svals.io.internal.table;

import dev.svals.io.internal.text.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first rows of numbers of a table, seen column by column. There is at least one. */
record SampleBody(List<SampleRow> rows) {
  /** Returns the width that most rows with numbers have; of several, the last. */
  static int usualWidth(List<SampleRow> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int width = rows.get(rows.size() - 1).width();
    int most = 0;
    for (SampleRow row : rows) {
      int count = counts.getOrDefault(row.width(), 0) + (row.isText() ? 0 : 1);
      counts.put(row.width(), count);
      if (count >= Math.max(1, most)) {
        most = count;
        width = row.width();
      }
    }
    return width;
  }

  /**
   * Returns the width of the table: the usual one, or more where a last column of numbers has many
   * gaps.
   *
   * @param sheet whether a row has empty cells without showing them
   */
  static int width(List<SampleRow> rows, boolean sheet) {
    int usual = usualWidth(rows);
    int room = Integer.MAX_VALUE;
    for (SampleRow row : rows) {
      if (!sheet && row.width() == usual && !row.isText()) {
        room = Math.min(room, row.fullWidth());
      }
    }
    int width = usual;
    for (SampleRow row : rows) {
      if (row.width() <= room && row.kind(row.width() - 1) == CellKind.NUMBER) {
        width = Math.max(width, row.width());
      }
    }
    return width;
  }

  /** Returns how often each run of cells occurs in a range of columns. */
  Map<String, Integer> frequencies(int from, int to) {
    Map<String, Integer> counts = new HashMap<>();
    rows.forEach(row -> counts.merge(row.text(from) + "\n" + row.text(to - 1), 1, Integer::sum));
    return counts;
  }

  /** Whether a column has no number but true and false. */
  boolean holdsBooleans(int column) {
    return rows.stream()
        .allMatch(
            row -> row.kind(column) != CellKind.NUMBER || CellKind.isBoolean(row.text(column)));
  }

  /** Whether a column has a whole number of at least this size, written without a decimal mark. */
  boolean hasWhole(int column, int least) {
    return rows.stream().anyMatch(row -> Numbers.whole(row.text(column)) >= least);
  }

  /** Returns how many numbers of a column stand in quotes without need. */
  int countQuoted(int column) {
    int count = 0;
    for (SampleRow row : rows) {
      count += row.kind(column) == CellKind.NUMBER && row.quoted().get(column) ? 1 : 0;
    }
    return count;
  }

  int size() {
    return rows.size();
  }

  int count(int column, CellKind kind) {
    int count = 0;
    for (SampleRow row : rows) {
      count += row.kind(column) == kind ? 1 : 0;
    }
    return count;
  }

  /** Whether a column has words, no number, and no more decorated ones than words. */
  boolean holdsWords(int column) {
    return rows.get(0).kind(column) != CellKind.NUMBER
        && count(column, CellKind.NUMBER) == 0
        && count(column, CellKind.WORD) > count(column, CellKind.DECORATED);
  }

  /** Whether a column holds words, or mostly words: a word list has numbers among them. */
  boolean holdsLabels(int column) {
    return holdsWords(column) || count(column, CellKind.WORD) > Math.max(1, size() / 2);
  }

  /** Whether a column has nothing but whole numbers. */
  boolean isWhole(int column) {
    return rows.stream().allMatch(row -> Numbers.whole(row.text(column)) >= 0);
  }

  /** Whether a column has some text twice, or leaves cells empty as merged ones are. */
  boolean repeats(int column) {
    return count(column, CellKind.EMPTY) > 0 || frequencies(column, column + 1).size() < size();
  }

  /** Whether a column counts the rows from 0 or 1. */
  boolean countsRows(int column) {
    long start = SampleRow.countsFrom(rows.stream().map(row -> row.text(column)).toList());
    return start == 0 || start == 1;
  }

  /** Whether some number in a range of columns has a decimal mark. */
  boolean hasFractions(int from, int to) {
    for (SampleRow row : rows) {
      for (int j = from; j < Math.min(to, row.kinds().size()); j++) {
        if (row.kind(j) == CellKind.NUMBER
            && (row.text(j).contains(".") || row.text(j).contains(","))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the empty cells that every row starts with. */
  int indent() {
    return rows.stream().mapToInt(SampleRow::indent).min().orElse(0);
  }
}
