package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Headings;
import dev.svals.io.internal.sink.Hints;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Decides whether the first row with numbers is a header, or a further row of one. */
final class NumericHeader {
  /** The rules that make such a row the header. The first that holds decides. */
  enum Rule {
    /** pandas counts the columns from 0 beside an empty corner. */
    COUNTED(""),
    INDEX_NAME(""),
    ONE_SHORT("has no cell above the labels"),
    QUOTED("is in quotes"),
    EMPTY_CORNER("starts with an empty cell"),
    NAME_AND_YEARS("holds years"),
    PIVOT("has a name above numbers");

    /** How a note gives the reason; empty if there is no other reading. */
    private final String sign;

    Rule(String sign) {
      this.sign = sign;
    }
  }

  private final SampleRow row;
  private final SampleBody below;
  private final int width;
  private final int indent;
  private final CellKind corner;

  /** The first columns in which this row and those below have numbers. */
  private final List<Integer> columns = new ArrayList<>();

  final Axis axis;

  NumericHeader(SampleRow row, List<SampleRow> rest, int width, Hints hints) {
    this.row = row;
    this.below = new SampleBody(rest);
    this.width = width;
    indent = Math.min(row.indent(), below.indent());
    corner = row.kind(indent);
    int labels = Math.min(width, Objects.requireNonNullElse(hints.labels, 0));
    for (int j = indent + labels; j < Math.min(width, indent + Axis.MOST); j++) {
      if (row.kind(j) == CellKind.NUMBER && !below.holdsLabels(j)) {
        columns.add(j);
      }
    }
    double[][] others = new double[Math.min(Axis.MOST, rest.size())][];
    for (int i = 0; i < others.length; i++) {
      others[i] = rest.get(i).numbers(columns);
    }
    axis = new Axis(row.numbers(columns), others);
  }

  boolean holds(Rule rule) {
    if (row.width() != (rule == Rule.ONE_SHORT ? width - 1 : width)) {
      return false;
    }
    return switch (rule) {
      case COUNTED -> corner == CellKind.EMPTY && row.countsFrom(indent + 1) == 0;
      case INDEX_NAME -> Headings.isIndexName(row.text(indent)) && below.isWhole(indent);
      case ONE_SHORT -> lacksCorner();
      case QUOTED -> !columns.isEmpty() && columns.stream().allMatch(this::aloneIsQuoted);
      case EMPTY_CORNER -> corner == CellKind.EMPTY && isAboveLabels();
      case NAME_AND_YEARS -> corner == CellKind.WORD && axis.isOrdered() && axis.holdsYears();
      case PIVOT -> corner == CellKind.WORD && isAxisBesideIndex();
    };
  }

  /** Returns whether the row is the header of a table that has no other. */
  boolean isHeader(Notes notes) {
    for (Rule rule : Rule.values()) {
      if (holds(rule)) {
        if (!rule.sign.isEmpty()) {
          notes.doubt(
              "line " + row.line() + " " + rule.sign + " and was read as a header",
              Message.of(Setting.HEADER_YES, " confirms that, ", Setting.HEADER_NO),
              "reads it as data");
        }
        return true;
      }
    }
    int from = corner == CellKind.WORD ? indent + 1 : indent;
    long start = row.width() == width && width - from > 1 ? row.countsFrom(from) : -1;
    boolean years = Axis.isYear((double) start) && Axis.isYear(start + width - from - 1.0);
    if ((start == 0 || years) && below.hasFractions(from, width)) {
      throw Failure.at(
          row.line(),
          Message.of(
              "the first row is ambiguous, as it counts "
                  + start
                  + ", "
                  + (start + 1)
                  + ", ...: say ",
              Setting.HEADER_YES,
              " if it names the columns, or ",
              Setting.HEADER_NO,
              " if it is data"));
    }
    if (row.width() == width && corner == CellKind.EMPTY) {
      note("starts with an empty cell", false, Setting.HEADER_YES, notes);
    }
    return false;
  }

  /**
   * Returns whether the row is a further row of a header. That takes quotes, or two of these signs:
   * an empty corner, years, names that group the columns, a header that the user specified.
   */
  boolean continues(SampleRow header, boolean specified, Notes notes) {
    if (row.width() != width || row.count(CellKind.MISSING) > 0) {
      return false;
    }
    boolean unnamed = header.kind(indent) == CellKind.EMPTY;
    boolean bare =
        corner == CellKind.EMPTY
            && below.count(indent, CellKind.EMPTY) == 0
            && (below.holdsLabels(indent) || unnamed);
    boolean grouped = HeaderLevels.groups(header, indent);
    boolean years = axis.holdsYears();
    boolean quoted = holds(Rule.QUOTED);
    boolean level =
        hasOwnLabel(header) ? grouped && unnamed && years : isLevel(bare, grouped, specified);
    boolean names = quoted || level;
    if (names || bare || (grouped && isLikeLevel(header))) {
      note(
          quoted ? "is in quotes" : signOfLevel(bare),
          names,
          Setting.startAt(row.line(), !names),
          notes);
    }
    return names;
  }

  private String signOfLevel(boolean bare) {
    return axis.holdsYears()
        ? "holds years"
        : bare ? "starts with an empty cell" : "has numbers in the form of a header";
  }

  private void note(String sign, boolean names, Message other, Notes notes) {
    notes.doubt(
        "line " + row.line() + " " + sign + " and was read as " + (names ? "a header" : "data"),
        other,
        names ? "reads it as data" : "skips it");
  }

  private boolean isLevel(boolean bare, boolean grouped, boolean specified) {
    if (axis.holdsYears()) {
      return bare || grouped || (specified && columns.size() > 1);
    }
    boolean outlying =
        (axis.isOrdered() || axis.holdsKeys() || columns.size() == 1) && axis.outlying() == 1;
    return bare && (grouped || (specified && below.size() > 1 && (outlying || axis.isGrid())));
  }

  private boolean isLikeLevel(SampleRow header) {
    return !columns.isEmpty()
        && (HeaderLevels.recursBelow(header, row, columns.get(0), width)
            || (axis.isOrdered() && axis.holdsKeys() && below.hasFractions(indent, width)));
  }

  private boolean hasOwnLabel(SampleRow header) {
    return corner != CellKind.EMPTY
        && !columns.contains(indent)
        && !row.text(indent).equals(header.text(indent));
  }

  private boolean lacksCorner() {
    return below.holdsLabels(indent)
        ? corner == CellKind.NUMBER && row.fullWidth() < width
        : row.countsFrom(indent) == 0 && below.isWhole(indent);
  }

  private boolean isAboveLabels() {
    return below.holdsLabels(indent)
        || (below.size() > 1 && below.countsRows(indent))
        || isAxisBesideIndex();
  }

  /** Whether the first column holds numbers, and the row labels the others as in a pivot table. */
  private boolean isAxisBesideIndex() {
    boolean keys = axis.holdsKeys() && below.isWhole(indent) && corner == CellKind.WORD;
    return below.count(indent, CellKind.NUMBER) == below.size()
        && below.size() > 1
        && axis.isOrdered()
        && (axis.holdsYears()
            || axis.outlying() == 1
            || axis.isGrid()
            || (keys && below.hasFractions(indent + 1, width)));
  }

  private boolean aloneIsQuoted(int j) {
    return row.quoted().get(j)
        && below.countQuoted(j) == 0
        && below.rows().stream()
            .anyMatch(other -> other.kind(j) == CellKind.NUMBER && !other.text(j).contains(","));
  }
}
