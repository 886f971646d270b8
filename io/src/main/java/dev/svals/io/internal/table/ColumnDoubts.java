package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Headings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds columns that may not be data, from the first rows. Many test matrices have ordered or
 * dominant columns too, so those signs count only for a column whose name sets it apart.
 */
final class ColumnDoubts {
  /** The columns at each end of the table that are examined. */
  private static final int LEADING = 12;

  private static final int TRAILING = 3;

  private final Layout layout;
  private final Columns columns;
  private final double[][] values;

  /** For each column, whether it has a name that is of no series with its neighbours'. */
  private final boolean[] odd;

  /** Whether most columns have names of a series, against which an odd one stands out. */
  private final boolean series;

  private final Map<Integer, String> signs = new TreeMap<>();

  ColumnDoubts(Layout layout, List<double[]> rows) {
    this.layout = layout;
    columns = layout.columns();
    values = new double[columns.kept.length][rows.size()];
    odd = new boolean[values.length];
    int plain = 0;
    for (int j = 0; j < values.length; j++) {
      for (int i = 0; i < rows.size(); i++) {
        values[j][i] = rows.get(i)[j];
      }
      odd[j] = !name(j).isEmpty() && isExamined(j) && !followsSeries(j) && !followsSeries(j + 1);
      plain += odd[j] ? 0 : 1;
    }
    series = 2 * plain >= values.length;
  }

  void find(Notes notes) {
    findTotal();
    for (int j = 0; j < values.length; j++) {
      String sign = isExamined(j) ? signOfAxis(j) : null;
      if (sign != null) {
        signs.putIfAbsent(j, sign);
      }
    }
    findLarge();
    signs.keySet().removeIf(j -> Headings.isIndexName(name(j)));
    if (signs.isEmpty() || signs.size() == values.length) {
      return;
    }
    int[] cells = signs.keySet().stream().mapToInt(j -> columns.kept[j] + 1).toArray();
    boolean one = cells.length == 1;
    notes.doubt(
        signs.entrySet().stream()
                .map(sign -> columns.describe(columns.kept[sign.getKey()]) + " " + sign.getValue())
                .collect(Collectors.joining(", "))
            + (one ? " and was read as data" : ", and they were read as data"),
        one && cells[0] == columns.indent + 1 ? Setting.labels(1) : Setting.drop(cells),
        one ? "skips it" : "skips them");
  }

  private boolean isExamined(int j) {
    return j < LEADING || j >= values.length - TRAILING;
  }

  private String name(int j) {
    return columns.name(columns.kept[j]);
  }

  private boolean followsSeries(int j) {
    return j > 0 && j < values.length && Doubts.areSeries(name(j - 1), name(j));
  }

  private @Nullable String signOfAxis(int j) {
    double[][] others = new double[Math.min(Axis.MOST, values.length - 1)][];
    Arrays.setAll(others, k -> values[k < j ? k : k + 1]);
    Axis axis = new Axis(values[j], others);
    int rows = values[j].length;
    String time = signOfTime(axis, rows > 1 && (j == 0 || (odd[j] && rows > 3)));
    if (time != null) {
      return time;
    }

    if (odd[j] && rows >= fewestOrdered(axis) && isApart(axis)) {
      return axis.counts() ? "counts the rows" : "is in strict order";
    }
    return j == 0 && rows > 2 && columns.labels == 0 ? signOfIndex(axis, odd[0]) : null;
  }

  private static @Nullable String signOfTime(Axis axis, boolean mayBeYears) {
    if (axis.all(Axis::isDate) && axis.share(x -> x > 1e7 && x < 1e8) < 0.5) {
      return "holds dates";
    }
    return mayBeYears && axis.holdsYears() ? "holds years" : null;
  }

  /** Few values are in order by chance, unless their steps are equal too. */
  private int fewestOrdered(Axis axis) {
    return axis.isGrid() ? (series ? 4 : axis.counts() ? 5 : 6) : series ? 7 : 10;
  }

  /** Whether an ordered column stands beside rough ones, or is a grid far from the others. */
  private boolean isApart(Axis axis) {
    return axis.aloneIsOrdered(series ? 1 : Math.min(3, axis.values.length / 3))
        || (axis.isGrid() && axis.outlying() == 1);
  }

  /** Returns how a first column of whole numbers is like an index, whatever its name. */
  private @Nullable String signOfIndex(Axis axis, boolean named) {
    double first = axis.values[0];
    boolean fractions = axis.share(Axis::isWhole) < 0.5;
    boolean many = axis.values.length > 7 && axis.aloneIsOrdered(3);
    if (axis.counts() && (first == 0 || first == 1)) {
      boolean titled = layout.headerLine() > 0 || first == 0;
      boolean unlike = fractions ? titled || many : named && series;
      return unlike || (many && layout.headerLine() > 0) ? "counts the rows" : null;
    }
    return hasSerialNumbers(axis) ? "differs in size from the others" : null;
  }

  private static boolean hasSerialNumbers(Axis axis) {
    double first = axis.values[0];
    boolean keys =
        axis.holdsKeys() && axis.isOrdered() && axis.all(x -> x > first / 2 && x < 2 * first);
    return keys && axis.share(Axis::isWhole) < 1 && axis.outlying() == 1;
  }

  /**
   * Tests the last columns against those before them, with and without first ones that are odd, and
   * those against the columns after them.
   */
  private void findTotal() {
    for (int from = 0; from < TRAILING && from + 2 < values.length; from++) {
      for (int j = Math.max(from + 2, values.length - TRAILING); j < values.length; j++) {
        testTotal(j, from, j);
      }
      if (!odd[from]) {
        return;
      }
      testTotal(from, from + 1, values.length);
    }
  }

  private void testTotal(int j, int from, int to) {
    double[] sums = new double[values[j].length];
    for (int k = from; k < to; k++) {
      double[] column = values[k];
      Arrays.setAll(sums, i -> sums[i] + column[i]);
    }
    Axis line =
        new Axis(values[j], Arrays.copyOfRange(values, from, Math.min(to, from + Axis.MOST)));
    String kind = Totals.kind(line, sums, to - from, !odd[j] ? 1e-8 : series ? 1e-3 : 1e-5);
    if (kind != null) {
      signs.putIfAbsent(j, "is the " + kind + " of those " + (j < from ? "after it" : "before it"));
    }
  }

  /**
   * Finds up to three columns that dwarf all the rest. Without a series of names to stand against,
   * the step down to the rest must also be far larger than the next, as it is not in a graded
   * matrix.
   */
  private void findLarge() {
    double[] sizes = new double[values.length];
    Arrays.setAll(sizes, j -> Arrays.stream(values[j]).map(Math::abs).sum());
    List<Integer> order =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -sizes[j]))
            .toList();
    for (int k = 1; k <= Math.min(3, sizes.length - 2) && values[0].length > 2; k++) {
      int j = order.get(k - 1);
      boolean amounts = Arrays.stream(values[j]).allMatch(x -> x > 0 && x < 1e12);
      boolean unnamed =
          columns.names.isEmpty()
              && columns.labels > 0
              && Arrays.stream(values[j]).allMatch(Axis::isWhole);
      if (!(odd[j] && series) && !(amounts && (odd[j] || unnamed))) {
        return;
      }
      double step = sizes[j] / sizes[order.get(k)];
      double next = sizes[order.get(k)] / sizes[order.get(k + 1)];
      if (Double.isFinite(step)
          && step > ((odd[j] && series) ? 20 : Math.max(100, 30 * next * next))) {
        order.subList(0, k).forEach(large -> signs.putIfAbsent(large, "dwarfs the others"));
      }
    }
  }
}
