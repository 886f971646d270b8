package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Hints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Doubts about the matrix that a table gave: rows and columns that may not be data. It keeps the
 * first and last rows and the sums of the first columns, and never changes the matrix.
 */
final class Doubts {
  /**
   * The last rows that are tested for being totals, which other statistics may follow. A power of
   * two.
   */
  private static final int TAIL = 16;

  /** Wider tables get doubts about their rows only. */
  private static final int MOST_COLUMNS = 1 << 15;

  private static final Set<String> SUMS =
      Set.of("total", "totals", "grand total", "sum", "mean", "average", "all", "count");

  private final Layout layout;
  private final Hints hints;
  private final List<double[]> head = new ArrayList<>();
  private final List<String> headLabels = new ArrayList<>();
  private final double[] sums;
  private final double[][] tail;
  private final long[] tailLines = new long[TAIL];
  private final String[] tailLabels = new String[TAIL];
  private long firstLine;
  private long rows;

  Doubts(Layout layout) {
    this.layout = layout;
    hints = layout.sample().hints();
    sums = new double[Math.min(Axis.MOST, layout.columns().kept.length)];
    tail = new double[TAIL][sums.length];
  }

  /** Takes the next row, which has NaN for a missing value unless it is complete. */
  void add(double[] row, int count, boolean complete, long line, String label) {
    if (count < sums.length) {
      return;
    }
    int slot = (int) rows++ & (TAIL - 1);
    double[] oldest = tail[slot];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += oldest[j];
      oldest[j] = complete || !Double.isNaN(row[j]) ? row[j] : 0;
    }
    tailLines[slot] = line;
    tailLabels[slot] = label;
    if (complete && head.size() < (count > 1024 ? 16 : Axis.MOST)) {
      firstLine = head.isEmpty() ? line : firstLine;
      head.add(Arrays.copyOf(row, count > MOST_COLUMNS ? sums.length : count));
      headLabels.add(label);
    }
  }

  /** Returns the doubts, after the last row. */
  List<Message> find() {
    Notes notes = new Notes();
    Columns columns = layout.columns();
    if (hints.bidiagonal
        || head.size() < 2
        || head.get(0).length != head.get(head.size() - 1).length) {
      return notes.doubts;
    }
    int from =
        columns.indent
            + (columns.names.isEmpty() || !columns.name(columns.indent).isEmpty() ? 0 : 1);
    if (hints.labels == null && hints.dropped.isEmpty() && Triplets.areLikely(layout, from)) {
      notes.doubt(
          "the lines look like row, column and value",
          Setting.TRIPLETS,
          "reads them as a sparse matrix");
      return notes.doubts;
    }
    int body = head.size() - doubtLastRows(notes);
    if (!isShifted() && body > 1) {
      int top = doubtFirstRow(body, notes) ? 1 : 0;
      if (!Objects.equals(hints.labels, 0)
          && columns.kept.length > 1
          && columns.kept.length <= MOST_COLUMNS) {
        new ColumnDoubts(layout, head.subList(top, body)).find(notes);
      }
    }
    return notes.doubts;
  }

  /** Whether two names are of one series, as x1 and x2, a and b, or two dates are. */
  static boolean areSeries(String one, String other) {
    return (one.length() == 1
            && other.length() == 1
            && Math.abs(one.charAt(0) - other.charAt(0)) == 1)
        || stem(one).equals(stem(other));
  }

  static String stem(String name) {
    StringBuilder letters = new StringBuilder();
    name.codePoints().filter(Character::isLetter).forEach(letters::appendCodePoint);
    return letters.toString();
  }

  /** Whether each row is the one above it, shifted, as in a Toeplitz or Hankel matrix. */
  private boolean isShifted() {
    int n = sums.length;
    boolean toeplitz = n > 1;
    boolean hankel = n > 1;
    for (int i = 1; i < head.size() && (toeplitz || hankel); i++) {
      toeplitz &= Arrays.equals(head.get(i - 1), 0, n - 1, head.get(i), 1, n);
      hankel &= Arrays.equals(head.get(i - 1), 1, n, head.get(i), 0, n - 1);
    }
    return toeplitz || hankel;
  }

  /** Returns a line beside a range of the first rows, all cut to the columns that are summed. */
  private Axis beside(double[] line, int from, int to) {
    double[][] others = new double[to - from][];
    Arrays.setAll(others, i -> Arrays.copyOf(head.get(from + i), sums.length));
    return new Axis(Arrays.copyOf(line, sums.length), others);
  }

  /** Doubts a total among the last rows, and returns how many of the first rows that concerns. */
  private int doubtLastRows(Notes notes) {
    long start = Math.max(0, rows - TAIL);
    for (long i = start; i < rows; i++) {
      int slot = (int) (i % TAIL);
      if (i > start) {
        int before = (int) ((i - 1) % TAIL);
        String label = tailLabels[slot];
        int above = (int) Math.min(i, head.size());
        double chance = areSeries(label, tailLabels[before]) ? 1e-8 : 1e-3;
        String kind = Totals.kind(beside(tail[slot], 0, above), sums, i, chance);
        boolean called =
            i > 1
                && SUMS.contains(label.toLowerCase(Locale.ROOT))
                && (i == rows - 1 || layout.preamble().header != null);
        if (kind != null || called) {
          notes.doubt(
              "line "
                  + tailLines[slot]
                  + (label.isEmpty() ? "" : " (" + Failure.quote(label) + ")")
                  + (kind == null ? " may be a total" : " is the " + kind + " of the rows above")
                  + " and was read as data",
              Setting.stop(tailLines[before]),
              "ends before it");
          return head.size() - above;
        }
      }
      Arrays.setAll(sums, j -> sums[j] + tail[slot][j]);
    }
    return 0;
  }

  private boolean doubtFirstRow(int body, Notes notes) {
    String subject = "line " + firstLine + " ";
    boolean open =
        !Objects.equals(hints.header, false)
            && firstLine == layout.body().rows().get(0).line()
            && layout.notes().doubts.stream()
                .noneMatch(note -> note.forCommand().startsWith(subject));
    String sign = open ? signOfHeader(beside(head.get(0), 1, body), body) : null;
    if (sign != null) {
      boolean first = layout.preamble().header == null;
      notes.doubt(
          subject + sign + " and was read as data",
          first ? Setting.HEADER_YES : Setting.startAt(firstLine, true),
          "skips it");
    }
    return sign != null;
  }

  /** Returns how the first row is unlike the rest, or null. An odd label lowers the bar. */
  private @Nullable String signOfHeader(Axis row, int body) {
    int n = sums.length;
    boolean named = layout.preamble().header != null;
    if (!named && n > 2 && row.counts() && isUnlikelyCount(row)) {
      return "counts the columns";
    }
    if (row.holdsYears() && n + layout.columns().labels > 1 && (body > 2 || row.isOrdered())) {
      return "holds years";
    }
    if (body < 3) {
      return null;
    }
    boolean odd =
        areSeries(headLabels.get(1), headLabels.get(2))
            && !areSeries(headLabels.get(0), headLabels.get(1));
    return signInNumbers(row, body, odd, named);
  }

  private @Nullable String signInNumbers(Axis row, int body, boolean odd, boolean named) {
    int n = sums.length;
    if (standsOut(row, body, odd)) {
      return "differs in size from the rows below";
    }
    if (row.all(Axis::isWhole) && areCodes(row, odd)) {
      return "has whole numbers unlike those below";
    }
    if (row.isGrid() && (n > 7 || !row.holdsKeys() || row.share(Axis::isWhole) < 0.5)) {
      return "takes equal steps";
    }
    return !named && isOrderedBesideName(row, odd) ? "has a name and then numbers in order" : null;
  }

  private boolean standsOut(Axis row, int body, boolean odd) {
    if (odd) {
      return row.outlying(sums.length > 2 && body > 9 ? 0 : 2) > 0.5;
    }
    return sums.length > 1
        && (row.isOrdered() || row.holdsKeys())
        && row.outlying() == 1
        && !isGraded(body);
  }

  /** Whether the second row stands out as well. */
  private boolean isGraded(int body) {
    double[] sizes = new double[3];
    Arrays.setAll(sizes, i -> Arrays.stream(head.get(i)).map(Math::abs).sum());
    return sizes[1] > 3 * sizes[2] || beside(head.get(1), 2, body).outlying() > 0.5;
  }

  private boolean isOrderedBesideName(Axis row, boolean odd) {
    return odd
        ? row.aloneIsOrdered(1) || (sums.length == 2 && row.isOrdered())
        : !headLabels.get(0).isEmpty() && sums.length > 9 && row.aloneIsOrdered(3);
  }

  /** Whether a row counts from 0, or from 1 beside a label, with numbers that are rare below. */
  private boolean isUnlikelyCount(Axis row) {
    return (row.values[0] == 0
            || (row.values[0] == layout.columns().labels && row.aloneIsOrdered(1)))
        && Arrays.stream(row.values).map(k -> row.share(x -> x == k)).reduce(1, (a, b) -> a * b)
            < 1e-5
        && (sums.length > 4 || row.share(x -> x >= 0 && x < sums.length) < 0.1);
  }

  /** Whether whole numbers are unlikely to be chance, and are no powers, zeros or unit vector. */
  private static boolean areCodes(Axis row, boolean odd) {
    double[] v = row.values;
    double share = row.share(Axis::isWhole) + 1.0 / (row.others.length * v.length);
    boolean plain = v.length < 3 || v[1] * v[1] == v[0] * v[2] || row.all(x -> Math.abs(x) <= 1);
    boolean digits = row.all(x -> x >= 0 && x < 10) && !row.isOrdered() && row.others.length > 9;
    if (digits && !plain && row.outlying(0) == 1) {
      return true;
    }
    return odd
        ? Math.pow(share, v.length) < 0.05
        : !plain && share < 0.3 && Math.pow(share, v.length) < 1e-4;
  }
}
