package dev.svals.io.internal.table;

import dev.svals.io.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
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

  /** Returns the numbers in a column, among the first {@code most} rows. */
  double[] numbers(int column, int most, TableNumbers numbers) {
    double[] values = new double[Math.min(most, size())];
    int count = 0;
    for (SampleRow row : rows.subList(0, values.length)) {
      if (row.kind(column) == CellKind.NUMBER) {
        values[count++] = numbers.estimate(row.text(column));
      }
    }
    return Arrays.copyOf(values, count);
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
    if (rows.get(0).kind(column) == CellKind.NUMBER) {
      return false;
    }
    int words = count(column, CellKind.WORD);
    return count(column, CellKind.NUMBER) == 0 && words > count(column, CellKind.DECORATED);
  }

  /** Whether a column holds words, or mostly words: a word list has numbers among them. */
  boolean holdsLabels(int column) {
    return holdsWords(column) || count(column, CellKind.WORD) > Math.max(1, size() / 2);
  }

  /** Whether a column has nothing but whole numbers. */
  boolean isWhole(int column) {
    for (SampleRow row : rows) {
      if (Numbers.whole(row.text(column)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether a column has some text twice, or leaves cells empty as merged ones are. */
  boolean repeats(int column) {
    return count(column, CellKind.EMPTY) > 0
        || rows.stream().map(row -> row.text(column)).distinct().count() < size();
  }

  /** Whether a column counts the rows from 0 or 1. */
  boolean countsRows(int column) {
    List<String> cells = new ArrayList<>();
    for (SampleRow row : rows) {
      cells.add(row.text(column));
    }
    long start = SampleRow.countsFrom(cells);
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
    int indent = Integer.MAX_VALUE;
    for (SampleRow row : rows) {
      indent = Math.min(indent, row.indent());
    }
    return indent;
  }
}
