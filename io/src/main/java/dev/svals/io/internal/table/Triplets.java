package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.LineSet;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.sink.SparseEntries;
import dev.svals.io.internal.text.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads lines of row, column and value as a sparse matrix. */
final class Triplets {
  /** The bytes of a key in its map and list, and of an entry in all its copies. */
  private static final int KEY_BYTES = 208;

  private static final int ENTRY_BYTES = 72;

  private final int[] cells;
  private final ReadContext context;
  private final Keys rows = new Keys();
  private final Keys columns = new Keys();

  Triplets(Layout layout, ReadContext context) {
    this.context = context;
    cells = layout.columns().kept;
    if (cells.length < 3 || context.hints().bidiagonal) {
      throw Failure.at(
              layout.body().rows().get(0).line(), "no row, column and value are left of the line")
          .with(Setting.TRIPLETS, " needs those three cells");
    }
  }

  /**
   * Whether rows look like triplets: two columns of keys whose pairs never repeat, although chance
   * would repeat some, or they are sorted or so named, or the third column is a short scale of
   * ratings.
   */
  static boolean areLikely(Layout layout, int from) {
    SampleBody body = layout.body();
    int width = layout.columns().width;
    int count = body.size();
    if (width - from < 3
        || width - from > 4
        || count < 8
        || body.hasFractions(from, from + 2)
        || body.count(from + 2, CellKind.NUMBER) < count) {
      return false;
    }
    Map<String, Integer> first = body.frequencies(from, from + 1);
    Map<String, Integer> second = body.frequencies(from + 1, from + 2);
    int fewest = Math.min(first.size(), second.size());
    if (body.frequencies(from, from + 2).size() < count) {
      return false;
    }
    String names = layout.columns().name(from) + " " + layout.columns().name(from + 1);
    if (names.matches("(?i)row col(umn)?|i j|source target|from to|user\\S* (item|movie)\\S*")) {
      return true;
    }
    return fewest > 1
        && Math.max(first.size(), second.size()) < count
        && (isSorted(body, from)
            || isRatingScale(body, from + 2, fewest)
            || equalPairs(first) * equalPairs(second) > 3.5 * count * (count - 1));
  }

  private static boolean isSorted(SampleBody body, int from) {
    double[] places =
        body.rows().stream()
            .mapToDouble(
                row -> 0x1p26 * Numbers.whole(row.text(from)) + Numbers.whole(row.text(from + 1)))
            .toArray();
    return new Axis(places, new double[0][]).isOrdered();
  }

  private static boolean isRatingScale(SampleBody body, int column, int keys) {
    int levels = body.frequencies(column, column + 1).size();
    return body.size() >= 50 && levels <= 11 && keys > 4 * levels;
  }

  private static double equalPairs(Map<String, Integer> frequencies) {
    return frequencies.values().stream().mapToDouble(n -> n * (n - 1.0) / 2).sum();
  }

  void read(TableParser parser) throws IOException {
    SparseEntries entries = new SparseEntries(0, 0);
    LongStream.Builder pairs = LongStream.builder();
    LineSet missing = new LineSet();
    for (long count = 0; parser.advance(); count++) {
      double value = parser.number(cells[2]);
      if (Double.isNaN(value)) {
        missing.add(parser.line());
        continue;
      }
      parser.requireWidth();
      int row = rows.indexOf(parser, cells[0]);
      int column = columns.indexOf(parser, cells[1]);
      entries.add(row, column, value);
      pairs.add(pack(row, column));
      double bytes =
          (double) ENTRY_BYTES * count + (double) KEY_BYTES * (rows.size() + columns.size());
      if (count % 4096 == 0 && !Heap.fits(bytes)) {
        Heap.require(bytes / context.fractionRead(), "the sparse matrix");
      }
    }
    if (!missing.isEmpty()) {
      context.skip("triplets without a value (" + missing + ")");
    }
    int[] rowPlaces = rows.sort("rows");
    int[] columnPlaces = columns.sort("columns");
    noteRepeats(
        pairs
            .build()
            .map(pair -> pack(rowPlaces[(int) (pair >> Integer.SIZE)], columnPlaces[(int) pair]))
            .sorted()
            .toArray());
    // These hints spoke of the file's cells, and must not be applied to the matrix again.
    context.hints().dropped = List.of();
    context.hints().labels = null;
    EntrySink sink = context.entries(rows.size(), columns.size(), false, true);
    context.headings().setColumns(columns.names, new BitSet(), columns.size());
    rows.names.forEach(name -> context.headings().addRow(List.of(name)));
    entries.forEach((i, j, value) -> sink.add(rowPlaces[i], columnPlaces[j], value, 0));
    entries.clear();
    sink.finish();
  }

  private static long pack(int row, int column) {
    return (long) row << Integer.SIZE | column;
  }

  private void noteRepeats(long[] pairs) {
    int count = 0;
    long first = 0;
    for (int k = pairs.length - 1; k > 0; k--) {
      count += pairs[k] == pairs[k - 1] ? 1 : 0;
      first = pairs[k] == pairs[k - 1] ? pairs[k] : first;
    }
    if (count > 0) {
      context.remark(
          "the pair "
              + Failure.quote(rows.names.get((int) (first >> Integer.SIZE)))
              + ", "
              + Failure.quote(columns.names.get((int) first))
              + " is repeated, and its values were summed"
              + (count > 1 ? " (" + count + " repeats in all)" : ""));
    }
  }

  /** The names or numbers of the rows or of the columns, indexed as they first occur. */
  private final class Keys {
    final List<String> names = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();

    int size() {
      return names.size();
    }

    int indexOf(TableParser parser, int cell) {
      String name = parser.text(cell);
      if (name.isEmpty()) {
        throw Failure.at(parser.line(), cell + 1, "the cell is empty, and names no row or column");
      }
      Integer index = indices.putIfAbsent(name, size());
      if (index == null) {
        names.add(name);
      }
      return index == null ? size() - 1 : index;
    }

    /**
     * Returns the place of each index. If all names are numbers, sorts them and joins equal ones.
     */
    int[] sort(String noun) {
      int[] places = IntStream.range(0, size()).toArray();
      TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO, false);
      if (size() == 0
          || !names.stream().allMatch(name -> Double.isFinite(numbers.estimate(name)))) {
        names.stream()
            .filter(Numbers::isMissing)
            .findFirst()
            .ifPresent(
                name -> context.remark(Failure.quote(name) + " was read as a name of the " + noun));
        return places;
      }
      List<BigDecimal> values = names.stream().map(name -> exactly(name, numbers)).toList();
      List<Integer> order =
          IntStream.range(0, size()).boxed().sorted(Comparator.comparing(values::get)).toList();
      List<String> spellings = List.copyOf(names);
      names.clear();
      for (int k = 0; k < order.size(); k++) {
        int index = order.get(k);
        if (k == 0 || values.get(index).compareTo(values.get(order.get(k - 1))) > 0) {
          names.add(spellings.get(index));
        } else if (k == size()) {
          context.remark(
              Failure.quote(names.get(k - 1))
                  + " and "
                  + Failure.quote(spellings.get(index))
                  + " were read as the same number of the "
                  + noun);
        }
        places[index] = size() - 1;
      }
      double first = numbers.estimate(names.get(0));
      if (numbers.estimate(names.get(size() - 1)) - Math.min(1, first) >= size()) {
        context.skip("numbers of " + noun + " that no line has");
      }
      return places;
    }
  }

  /**
   * Returns a key's value with all its digits, which a long identifier has more of than a double.
   */
  private static BigDecimal exactly(String key, TableNumbers numbers) {
    try {
      return new BigDecimal(key);
    } catch (NumberFormatException otherNotation) {
      return BigDecimal.valueOf(numbers.estimate(key));
    }
  }
}
