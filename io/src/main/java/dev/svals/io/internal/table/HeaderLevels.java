package dev.svals.io.internal.table;

import dev.svals.io.internal.sink.Headings;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A header of several rows, whose first groups the columns, as pandas writes aggregates and pivots.
 *
 * <pre>
 *     ,sales,sales
 * year,2019,2020
 * city,,
 * </pre>
 *
 * @param top the index of its first row
 * @param last and of the one that names the columns of labels, and has no other cell
 */
record HeaderLevels(int top, int last) {
  private static final int MOST_LEVELS = 4;

  /** Returns such a header that reaches up to the first row that may be data, if there is one. */
  static @Nullable HeaderLevels find(
      List<SampleRow> rows, int first, int width, Separator separator) {
    for (int last = Math.max(1, first - 1);
        last < Math.min(first + MOST_LEVELS + 1, rows.size() - 1);
        last++) {
      SampleRow names = rows.get(last);
      int labels = names.width();
      if (labels < width
          && names.count(CellKind.WORD) == labels - names.count(CellKind.EMPTY)
          && rows.get(last - 1).width() == width) {
        int top = last;
        while (top > Math.max(0, last - MOST_LEVELS)
            && rows.get(top - 1).width() > labels
            && (!rows.get(top - 1).gapFollows() || rows.get(top - 1).width() == width)) {
          top--;
        }
        if (separator == Separator.SPACE) {
          // Between blanks no cell is empty, so a lone label is no row.
          return last == first + 1 && top < last && labels == 1
              ? new HeaderLevels(first, last)
              : null;
        }
        return top <= first && areLevels(rows.subList(top, last), labels, width)
            ? new HeaderLevels(top, last)
            : null;
      }
    }
    return null;
  }

  private static boolean areLevels(List<SampleRow> rows, int labels, int width) {
    if (rows.size() < 2 || !rows.stream().allMatch(row -> mayBeLevel(row, labels))) {
      return false;
    }
    SampleRow top = rows.get(0);
    return groups(top, labels)
        || isMerged(top, labels, width)
        || (top.indent() >= labels && rows.stream().allMatch(SampleRow::isText));
  }

  /** The numbers of a level are sorted, or come again in each group. */
  private static boolean mayBeLevel(SampleRow row, int labels) {
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO);
    double[] values =
        row.cells().stream()
            .skip(labels)
            .mapToDouble(numbers::estimate)
            .filter(Double::isFinite)
            .toArray();
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return Arrays.equals(values, sorted)
        || Arrays.stream(values).distinct().count() < values.length;
  }

  /** Whether a name or a year stands for several columns, from one on: repeated, or before gaps. */
  static boolean groups(SampleRow row, int from) {
    for (int j = from + 1; j < row.cells().size(); j++) {
      if (isName(row, j - 1)
          && (row.kind(j) == CellKind.EMPTY || row.text(j).equals(row.text(j - 1)))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the header in one row, in which the names of each column are joined. */
  static SampleRow joined(List<SampleRow> levels, int labels, int width) {
    List<String> names = new ArrayList<>();
    String[] current = new String[levels.size()];
    Arrays.fill(current, "");
    for (int j = 0; j < Math.min(width, SampleRow.MOST_CELLS); j++) {
      StringJoiner name = new StringJoiner(Headings.LEVELS);
      for (int k = 0; k < current.length; k++) {
        // A merged cell has its text in its first column.
        if (!levels.get(k).text(j).isEmpty() || j <= labels || k == current.length - 1) {
          current[k] = levels.get(k).text(j);
        }
        if (!current[k].isEmpty()) {
          name.add(current[k]);
        }
      }
      names.add(name.toString());
    }
    return levels.get(0).renamed(names);
  }

  /** Returns the header in one row. */
  SampleRow joined(List<SampleRow> rows, int width) {
    SampleRow labels = rows.get(last);
    SampleRow header = joined(rows.subList(top, last), labels.width(), width);
    List<String> names = new ArrayList<>(labels.cells());
    names.addAll(header.cells().subList(names.size(), header.cells().size()));
    return header.renamed(names);
  }

  private static boolean isMerged(SampleRow row, int labels, int width) {
    return row.width() < width && row.width() == labels + 1 && isName(row, labels);
  }

  private static boolean isName(SampleRow row, int cell) {
    return row.kind(cell) == CellKind.WORD || Axis.isYear((double) Numbers.whole(row.text(cell)));
  }
}
