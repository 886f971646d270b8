package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Headings;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which columns of a table are in the matrix, and what they are called. */
final class Columns {
  /** The cells in a row. */
  final int width;

  /** The empty cells at the start of each row. */
  final int indent;

  /** The number of label columns, which follow the indent. */
  final int labels;

  /**
   * The named columns of a sheet that are skipped for being empty, and must stay without numbers.
   */
  final BitSet empty = new BitSet();

  private final BitSet skipped = new BitSet();
  private final List<String> names = new ArrayList<>();
  private final SampleBody body;
  private final ReadContext context;

  /** Works out the columns from the sample and the header, which may be a comment. */
  Columns(
      Preamble preamble,
      @Nullable SampleRow header,
      Separator separator,
      boolean sheet,
      ReadContext context) {
    this.body = preamble.body;
    this.context = context;
    int filled = header == null ? preamble.width : widthBelow(header, preamble);
    // Between blanks a name may have several words, and before a gap the names may be a title.
    boolean counted =
        header != null
            && separator != Separator.SPACE
            && !context.hints().bidiagonal
            && (sheet || !header.gapFollows());
    width = header != null && counted ? Math.max(filled, header.width()) : filled;
    indent =
        header != null && isFull(header) ? Math.min(body.indent(), header.indent()) : body.indent();
    if (header != null) {
      takeNames(header, separator);
    }
    Integer specified = context.hints().labels;
    labels =
        specified != null
            ? Math.min(specified, width)
            : withUnnamed(countLabels(preamble, header, separator));
    skipped.set(indent, indent + labels);
    if (specified == null) {
      findText();
    }
    skipped.or(context.hints().droppedColumns(Math.max(width, names.size()), names));
    if (sheet) {
      empty.set(filled, width);
      empty.andNot(skipped);
      skipped.or(empty);
    }
    reportSkipped();
    skipped.set(0, indent);
    context.headings().setColumns(names, skipped, width);
    if (specified == null && !context.hints().bidiagonal) {
      doubtIdentifiers(preamble.lastLine() > 0);
    }
  }

  /** Whether a header starts above the first column, and is not one name short of it as in R. */
  private boolean isFull(SampleRow header) {
    return header.width() >= width
        || header.indent() > body.indent()
        || (header.fullWidth() == width && body.rows().get(0).fullWidth() == width);
  }

  private void takeNames(SampleRow header, Separator separator) {
    if (header.width() >= width - 1 && (header.width() <= width || separator != Separator.SPACE)) {
      names.addAll(header.cells());
      if (!isFull(header)) {
        names.add(0, "");
      }
    }
  }

  /** Returns the width below a header, counting a last column whose cells are mostly empty. */
  private static int widthBelow(SampleRow header, Preamble preamble) {
    int width = preamble.width;
    for (SampleRow row : preamble.body.rows()) {
      if (row.width() <= header.width()) {
        width = Math.max(width, row.width());
      }
    }
    return width;
  }

  private void reportSkipped() {
    for (int j = skipped.nextSetBit(indent); j >= 0 && j < width; j = skipped.nextSetBit(j + 1)) {
      context.skip(describe(j) + (j < indent + labels && name(j).isEmpty() ? " (labels)" : ""));
    }
  }

  boolean isSkipped(int cell) {
    return skipped.get(cell);
  }

  /** Returns the number of columns that are in the matrix. */
  int kept() {
    return width - skipped.get(0, width).cardinality();
  }

  /** Returns whether a header names a column. */
  boolean isNamed(int cell) {
    return !name(cell).isEmpty();
  }

  private String name(int cell) {
    return cell < names.size() ? names.get(cell) : "";
  }

  private String describe(int cell) {
    return "column " + (cell + 1) + (isNamed(cell) ? " (" + Failure.quote(name(cell)) + ")" : "");
  }

  /** pandas writes an index of several levels as unnamed columns, of which the first repeats. */
  private int withUnnamed(int counted) {
    int end = indent;
    while (end < names.size() && !isNamed(end)) {
      end++;
    }
    if (counted == 0
        || end <= indent + counted
        || end >= width
        || body.count(end - 1, CellKind.NUMBER) == 0) {
      return counted;
    }
    boolean index = body.repeats(indent) && !body.hasFractions(indent + counted, end);
    context.remark(
        Message.of(
            describe(end - 1) + " has no name",
            index
                ? Message.of(", so it names the rows (", Setting.labels(counted), " keeps it)")
                : Message.of(
                    " and was read as data (", Setting.labels(end - indent), " skips it)")));
    return index ? end - indent : counted;
  }

  private int countLabels(Preamble preamble, @Nullable SampleRow header, Separator separator) {
    if (preamble.size != null) {
      return Math.max(0, width - indent - (int) Numbers.whole(preamble.size.text(1)));
    }
    if (preamble.labels > indent) {
      return preamble.labels - indent;
    }
    if (width - indent < 2) {
      return 0;
    }
    if (body.holdsLabels(indent) && (body.size() > 1 || body.count(indent, CellKind.WORD) == 1)) {
      return 1;
    }
    if (header != null && !names.isEmpty() && labelsByHeader(header, separator)) {
      return 1;
    }
    if (isQuoted() && body.isWhole(indent)) {
      context.remark(
          Message.of(
              describe(indent) + " is in quotes, so it names the rows (",
              Setting.labels(0),
              " keeps it)"));
      return 1;
    }
    return 0;
  }

  private boolean labelsByHeader(SampleRow header, Separator separator) {
    if (!isFull(header)) {
      // Between blanks, the words of a title may be one fewer than the columns by chance.
      boolean surelyNames =
          separator != Separator.SPACE || header.start() == '"' || Cells.isBlank(header.start());
      if (surelyNames || (body.isWhole(indent) && !header.gapFollows())) {
        context.remark(
            Message.of(
                "the header has one name fewer, so column " + (indent + 1) + " names the rows (",
                Setting.labels(0),
                " keeps it)"));
        return true;
      }
      context.remark(
          Message.of(
              "column " + (indent + 1) + " has no name and was read as data (",
              Setting.labels(1),
              " skips it)"));
      return false;
    }
    if (header.kind(indent) == CellKind.WORD
        && header.count(CellKind.NUMBER) == width - indent - 1
        && !Headings.isIndexName(name(indent))
        && width - indent > 2) {
      // As in a pivot table. Asking for a header does not also ask for labels.
      boolean guessed = context.hints().header == null;
      context.remark(
          Message.of(
              describe(indent) + " alone has a word for its name",
              guessed
                  ? Message.of(", so it names the rows (", Setting.labels(0), " keeps it)")
                  : Message.of(" and was read as data (", Setting.labels(1), " skips it)")));
      return guessed;
    }
    boolean index = Headings.isIndexName(name(indent)) && !body.hasFractions(indent, indent + 1);
    return index || name(indent).isEmpty();
  }

  /** Whether the numbers of the first column stand in quotes, and those of the next do not. */
  private boolean isQuoted() {
    return body.size() > 1
        && body.countQuoted(indent) == body.size()
        && body.countQuoted(indent + 1) == 0
        && body.count(indent + 1, CellKind.NUMBER) > 0;
  }

  /**
   * Skips text columns after the labels: those with no number, and with a name or several words.
   */
  private void findText() {
    for (int j = indent + labels; j < Math.min(width, SampleRow.MOST_CELLS); j++) {
      boolean leading = skipped.nextClearBit(indent) == j && j < width - 1;
      if (body.holdsWords(j) && (leading || isNamed(j) || body.count(j, CellKind.WORD) > 1)) {
        skipped.set(j);
      }
    }
  }

  private void doubtIdentifiers(boolean hasPreamble) {
    boolean doubted = false;
    for (int j = 0; j < Math.min(width, names.size()); j++) {
      if (!skipped.get(j) && Headings.isIndexName(name(j))) {
        context.remark(
            Message.of(describe(j) + " was read as data (", Setting.drop(j + 1), " skips it)"));
        doubted |= j == indent;
      }
    }
    String sign = doubted || skipped.get(indent) || kept() < 2 ? null : signOfLabels(hasPreamble);
    if (sign != null) {
      context.remark(
          Message.of(
              "the first column " + sign + " and was read as data (",
              Setting.labels(1),
              " skips it)"));
    }
  }

  /** Returns how the numbers of the first column are unlike the others, if they are. */
  private @Nullable String signOfLabels(boolean hasPreamble) {
    if (isQuoted()) {
      return "is in quotes";
    }
    if (body.size() >= 3
        && body.countsRows(indent)
        && (hasPreamble
            || (body.rows().get(0).text(indent).equals("0")
                && body.hasFractions(indent + 1, width)))) {
      return "counts the rows";
    }
    AxisCandidate axis = firstColumn();
    if (axis.length() > 1 && axis.holdsYears()) {
      return "holds years";
    }
    boolean labels =
        axis.isOrdered() && axis.length() > (axis.holdsKeys() ? 2 : 3) && axis.standsOut();
    return labels ? "differs in size from the others" : null;
  }

  private AxisCandidate firstColumn() {
    TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO);
    double[] values = new double[Math.min(body.size(), AxisCandidate.MOST)];
    double[][] across = new double[values.length][];
    for (int i = 0; i < values.length; i++) {
      SampleRow row = body.rows().get(i);
      values[i] = numbers.estimate(row.text(indent));
      double[] others = new double[Math.min(width - indent, AxisCandidate.MOST)];
      int count = 0;
      for (int j = indent + 1; j < indent + others.length; j++) {
        if (!skipped.get(j) && row.kind(j) == CellKind.NUMBER) {
          others[count++] = numbers.estimate(row.text(j));
        }
      }
      across[i] = Arrays.copyOf(others, count);
    }
    return new AxisCandidate(values, across);
  }
}
