package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Headings;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the first row with numbers is a header. If it differs from the rows below, by its
 * quotes, an empty corner or its numbers, either decision gets a note.
 */
final class NumericHeader {
  private final SampleRow row;
  private final SampleBody below;
  private final int width;
  private final int indent;
  private final ReadContext context;

  /** The first columns in which this row and those below have numbers. */
  private final List<Integer> columns = new ArrayList<>();

  private final AxisCandidate axis;

  /** Takes the row and at least one below it. */
  NumericHeader(List<SampleRow> rows, int width, ReadContext context) {
    this.row = rows.get(0);
    this.below = new SampleBody(rows.subList(1, rows.size()));
    this.width = width;
    this.indent = Math.min(row.indent(), below.indent());
    this.context = context;
    Integer labels = context.hints().labels;
    for (int j = indent + Math.min(width, labels == null ? 0 : labels);
        j < Math.min(width, indent + AxisCandidate.MOST);
        j++) {
      if (row.kind(j) == CellKind.NUMBER && !below.holdsLabels(j)) {
        columns.add(j);
      }
    }
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO);
    double[] values = new double[columns.size()];
    double[][] across = new double[values.length][];
    for (int k = 0; k < values.length; k++) {
      values[k] = numbers.estimate(row.text(columns.get(k)));
      across[k] = below.numbers(columns.get(k), AxisCandidate.MOST, numbers);
    }
    axis = new AxisCandidate(values, across);
  }

  /** Returns whether the row is the header of a table that has no other. */
  boolean isHeader() {
    boolean corner = row.kind(indent) == CellKind.EMPTY;
    if (row.width() == width && isSurelyHeader(corner)) {
      return true;
    }
    String sign = signOfHeader(corner);
    if (sign != null) {
      remark(
          sign,
          "a header",
          Message.of(
              Setting.HEADER_YES, " confirms that, ", Setting.HEADER_NO, " reads it as data"));
      return true;
    }
    sign = row.width() != width ? null : corner ? "starts with an empty cell" : signInNumbers();
    if (sign != null) {
      remark(sign, "data", Message.of(Setting.HEADER_YES, " skips it"));
    }
    return false;
  }

  /** Returns whether the row is a further row of a header, which the user may have specified. */
  boolean continues(SampleRow header, boolean specified) {
    if (row.width() != width || row.count(CellKind.MISSING) > 0) {
      return false;
    }
    boolean corner = hasCornerBelow(header);
    String sign = signInRow();
    boolean grouped = HeaderLevels.groups(header, indent);
    if (sign == null && grouped) {
      sign = signInGroups(header);
    }
    if (sign == null && !corner) {
      return false;
    }
    // A row with a label of its own is one like the others, unless the corner above it is empty.
    boolean names =
        isQuoted()
            || (hasOwnLabel(header)
                ? grouped && header.kind(indent) == CellKind.EMPTY && holdsYears()
                : isLevel(corner, grouped, specified && sign != null));
    remark(
        sign == null ? "starts with an empty cell" : sign,
        names ? "a header" : "data",
        Message.of(Setting.startAt(row.line(), !names), names ? " reads it as data" : " skips it"));
    return names;
  }

  boolean holdsYears() {
    return axis.holdsYears();
  }

  private @Nullable String signInRow() {
    return isQuoted() ? "is in quotes" : holdsYears() ? "holds years" : signInSize();
  }

  private boolean hasOwnLabel(SampleRow header) {
    return row.kind(indent) != CellKind.EMPTY
        && !columns.contains(indent)
        && !row.text(indent).equals(header.text(indent));
  }

  /** Returns how the row is like a level below names that group the columns, if it is. */
  private @Nullable String signInGroups(SampleRow header) {
    if (columns.isEmpty()) {
      return null;
    }
    if (HeaderLevels.recursBelow(header, row, columns.get(0), width)) {
      return "repeats its numbers in each group";
    }
    return risingNumbers(columns.get(0)).length > 1 && below.hasFractions(columns.get(0), width)
        ? "has whole numbers above fractions"
        : null;
  }

  private boolean hasCornerBelow(SampleRow header) {
    return row.kind(indent) == CellKind.EMPTY
        && below.count(indent, CellKind.EMPTY) == 0
        && (below.holdsLabels(indent) || header.kind(indent) == CellKind.EMPTY);
  }

  /**
   * Whether the row is a header level. That takes two of these signs: an empty corner, years, group
   * names above, a header specified by the user.
   */
  private boolean isLevel(boolean corner, boolean grouped, boolean specified) {
    return axis.holdsYears()
        ? corner || grouped || (specified && axis.length() > 1)
        : corner && (grouped || specified);
  }

  /** pandas and R count the columns from 0 or 1, beside an empty corner or the name of an index. */
  private boolean isSurelyHeader(boolean corner) {
    return corner
        ? row.countsFrom(indent + 1) == 0
        : Headings.isIndexName(row.text(indent)) && below.isWhole(indent);
  }

  /** Returns what makes a header the likelier reading, if anything does. */
  private @Nullable String signOfHeader(boolean corner) {
    if (row.width() != width) {
      boolean names =
          !corner
              && row.width() == width - 1
              && (below.holdsLabels(indent)
                  ? row.kind(indent) == CellKind.NUMBER && row.fullWidth() < width
                  : row.countsFrom(indent) == 0 && below.isWhole(indent));
      return names ? "has no cell above the labels" : null;
    }
    if (isQuoted()) {
      return "is in quotes";
    }
    if (corner) {
      return isCornerAboveLabels() ? "starts with an empty cell" : null;
    }
    if (row.kind(indent) != CellKind.WORD) {
      return null;
    }
    if (axis.isOrdered() && axis.holdsYears()) {
      return "holds years";
    }
    return isAxisBesideIndex() ? "has a name above numbers" : null;
  }

  /**
   * Whether the first column holds numbers, and the row labels the others as a pivot table does.
   */
  private boolean isAxisBesideIndex() {
    return below.count(indent, CellKind.NUMBER) == below.size()
        && below.size() > 1
        && axis.isOrdered()
        && (axis.holdsYears()
            || axis.standsOut()
            || axis.isGrid()
            || (axis.holdsKeys()
                && below.isWhole(indent)
                && row.kind(indent) == CellKind.WORD
                && below.hasFractions(indent + 1, width)));
  }

  private boolean isCornerAboveLabels() {
    return below.holdsLabels(indent)
        || (below.size() > 1 && below.countsRows(indent))
        || isAxisBesideIndex();
  }

  private boolean isQuoted() {
    for (int column : columns) {
      if (!row.quoted().get(column) || below.countQuoted(column) > 0 || !hasBareNumber(column)) {
        return false;
      }
    }
    return !columns.isEmpty();
  }

  private boolean hasBareNumber(int column) {
    return below.rows().stream()
        .anyMatch(
            other -> other.kind(column) == CellKind.NUMBER && !other.text(column).contains(","));
  }

  /** Returns how the row's numbers look like a header (0, 1, 2, …, years, wavelengths), or null. */
  private @Nullable String signInNumbers() {
    int from = row.kind(indent) == CellKind.WORD ? indent + 1 : indent;
    long[] numbers = risingNumbers(from);
    if (numbers.length > 1) {
      long start = numbers[0];
      boolean counts = row.countsFrom(from) >= 0;
      boolean years =
          AxisCandidate.isYear((double) start)
              && AxisCandidate.isYear((double) numbers[numbers.length - 1]);
      boolean fractions = below.hasFractions(from, width);
      String sign = (counts ? "counts " : "rises as ") + start + ", " + numbers[1] + ", ...";
      if (counts && fractions && (start == 0 || years)) {
        throw ambiguous(sign);
      }
      if (row.width() > 2 && (years || looksLikeNames(numbers, from, fractions))) {
        return sign;
      }
    }
    String sign = axis.holdsYears() && below.size() > 1 ? "holds years" : signInSize();
    return sign == null && isOrderedBesideName() ? "has a name and then numbers in order" : sign;
  }

  /**
   * Whether the row is a name and then ordered numbers, such as doses, above unordered rows. With
   * few numbers, its name must also differ in form from the labels below.
   */
  private boolean isOrderedBesideName() {
    if (row.kind(indent) != CellKind.WORD || below.size() < 2 || !axis.aloneIsOrdered()) {
      return false;
    }
    return axis.length() > 3 || (!hasDigit(row) && below.rows().stream().allMatch(this::hasDigit));
  }

  private boolean hasDigit(SampleRow labelled) {
    return CellKind.hasDigit(labelled.text(indent));
  }

  private boolean looksLikeNames(long[] numbers, int from, boolean fractions) {
    boolean labelled = from > indent;
    return (row.countsFrom(from) >= 0 && numbers[0] <= (labelled ? 1 : 0))
        || (fractions && (labelled || numbers.length > 3));
  }

  private @Nullable String signInSize() {
    if (below.size() < 2) {
      return null;
    }
    boolean names = axis.length() == 1 ? width - indent > 1 : axis.isOrdered() || axis.holdsKeys();
    if (names && axis.standsOut()) {
      return "differs in size from the rows below";
    }
    return axis.isGrid() ? "takes equal steps" : null;
  }

  /** Returns the cells from a column on if they are whole numbers that rise, and else none. */
  private long[] risingNumbers(int from) {
    long[] numbers = new long[Math.max(0, row.cells().size() - from)];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = Numbers.whole(row.text(from + k));
      if (numbers[k] < 0 || (k > 0 && numbers[k] <= numbers[k - 1])) {
        return new long[0];
      }
    }
    return numbers;
  }

  private Failure ambiguous(String sign) {
    return Failure.at(
        row.line(),
        Message.of(
            "the first row is ambiguous, as it " + sign + ": say ",
            Setting.HEADER_YES,
            " if it names the columns, or ",
            Setting.HEADER_NO,
            " if it is data"));
  }

  private void remark(String sign, String taken, Message other) {
    context.remark(
        Message.of(
            "line " + row.line() + " " + sign + " and was read as " + taken + " (", other, ")"));
  }
}
