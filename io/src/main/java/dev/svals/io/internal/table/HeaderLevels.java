package dev.svals.io.internal.table;

import dev.svals.io.internal.sink.Headings;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
 * @param last the index of the row that names the columns of labels, and has no other cell
 * @param likely whether that is the likelier reading; in the other, the last is a row without
 *     values
 */
record HeaderLevels(int top, int last, boolean likely) {
  private static final int MOST_LEVELS = 4;

  /** Returns such a header that reaches up to the first row that may be data, if there is one. */
  static @Nullable HeaderLevels find(
      List<SampleRow> rows, int first, int width, Separator separator, Hints hints) {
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
          return last == first + 1 && labels == 1 && isPrinted(rows, first, width, hints)
              ? new HeaderLevels(first, last, true)
              : null;
        }
        return top <= first && startsWithGroups(rows.subList(top, last), labels, width)
            ? new HeaderLevels(top, last, areLevels(rows, top, last, width, hints))
            : null;
      }
    }
    return null;
  }

  /** Whether a row between blanks, above a lone word, heads a table as pandas prints it. */
  private static boolean isPrinted(List<SampleRow> rows, int first, int width, Hints hints) {
    SampleRow row = rows.get(first);
    boolean padded =
        rows.get(first + 1).length() == row.length()
            && rows.get(first + 2).length() == row.length();
    boolean specified = first == 0 && hints.header != null;
    return row.kind(0) == CellKind.WORD
        && (padded || specified || holdsYears(rows, first, first + 1, width, hints));
  }

  private static boolean startsWithGroups(List<SampleRow> rows, int labels, int width) {
    if (rows.size() < 2) {
      return false;
    }
    SampleRow top = rows.get(0);
    return groups(top, labels)
        || isMerged(top, labels, width)
        || (top.indent() >= labels && rows.stream().allMatch(SampleRow::isText));
  }

  /**
   * Whether each row with numbers shows a sign of a header: years, or numbers that recur by group.
   */
  private static boolean areLevels(
      List<SampleRow> rows, int top, int last, int width, Hints hints) {
    int labels = rows.get(last).width();
    boolean corner = rows.get(top).indent() >= labels;
    for (int k = top; k < last; k++) {
      SampleRow row = rows.get(k);
      if (row.count(CellKind.NUMBER) == 0) {
        continue;
      }
      List<List<Double>> groups =
          numbersByGroup(rows.subList(top, k), row, labels, width, k + 1 < last);
      boolean grouped = corner || groups.size() > 1;
      if (!(grouped && recur(groups))
          && !((grouped || k == top) && holdsYears(rows, k, last, width, hints))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a row holds years, unlike the rows below the header. */
  private static boolean holdsYears(
      List<SampleRow> rows, int index, int last, int width, Hints hints) {
    return new NumericHeader(rows.get(index), rows.subList(last + 1, rows.size()), width, hints)
        .axis.holdsYears();
  }

  /** Whether a row has the same rising numbers in several groups of a header, from a column on. */
  static boolean recursBelow(SampleRow header, SampleRow row, int from, int width) {
    List<List<Double>> groups = numbersByGroup(List.of(header), row, from, width, false);
    return groups.size() > 1 && recur(groups);
  }

  /**
   * Returns the numbers of a row, apart for each run of columns that the levels above call alike.
   *
   * @param spans whether a number may in turn stand for several columns
   */
  private static List<List<Double>> numbersByGroup(
      List<SampleRow> above, SampleRow row, int from, int width, boolean spans) {
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO, false);
    List<List<Double>> groups = new ArrayList<>();
    for (int j = from; j < Math.min(width, SampleRow.MOST_CELLS); j++) {
      boolean starts = j == from;
      for (SampleRow level : above) {
        starts = starts || startsGroup(level, j);
      }
      if (starts) {
        groups.add(new ArrayList<>());
      }
      if (row.kind(j) == CellKind.NUMBER && (starts || !spans || startsGroup(row, j))) {
        groups.get(groups.size() - 1).add(numbers.estimate(row.text(j)));
      }
    }
    return groups;
  }

  private static boolean startsGroup(SampleRow level, int cell) {
    return level.kind(cell) != CellKind.EMPTY && !level.text(cell).equals(level.text(cell - 1));
  }

  /** Whether each group has several rising numbers, and all are among those of the largest. */
  private static boolean recur(List<List<Double>> groups) {
    Set<Double> all = new HashSet<>();
    int most = 0;
    for (List<Double> group : groups) {
      if (group.size() < 2) {
        return false;
      }
      for (int k = 1; k < group.size(); k++) {
        if (!(group.get(k) > group.get(k - 1))) {
          return false;
        }
      }
      all.addAll(group);
      most = Math.max(most, group.size());
    }
    return all.size() == most;
  }

  /** Whether a row of names has merged cells above the columns of the next, as in a workbook. */
  static boolean isMergedAbove(SampleRow row, SampleRow next) {
    int labels = row.indent();
    return row.isText()
        && !row.gapFollows()
        && labels > 0
        && labels == next.indent()
        && row.width() <= next.width()
        && (groups(row, labels) || (isMerged(row, labels, next.width()) && next.gapFollows()));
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
