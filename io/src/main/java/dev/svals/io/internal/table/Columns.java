package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which columns of a table are in the matrix, and what they are called. */
final class Columns {
  /** The cells in a row. */
  final int width;

  /** The empty cells at the start of each row. */
  final int indent;

  /** The columns of labels after those. */
  final int labels;

  private final BitSet skipped = new BitSet();
  private final List<String> names = new ArrayList<>();
  private final Body body;
  private final Reading reading;

  /** Takes the row that names the columns, or a comment that does. */
  Columns(Preamble preamble, @Nullable SampleRow header, Separator separator, Reading reading) {
    this.body = preamble.body;
    this.reading = reading;
    width = header == null ? preamble.width : widthBelow(header, preamble);
    boolean full = header != null && header.width() >= width;
    indent = header != null && full ? Math.min(body.indent(), header.indent()) : body.indent();
    if (header != null
        && header.width() >= width - 1
        && (header.width() <= width || separator != Separator.SPACE)) {
      names.addAll(header.cells());
      if (!full) {
        names.add(0, "");
      }
    }
    Integer said = reading.hints().labels;
    labels = said != null ? Math.min(said, width) : countLabels(preamble, header, separator);
    skipped.set(indent, indent + labels);
    if (said == null) {
      findText();
    }
    skipped.or(reading.hints().droppedColumns(Math.max(width, names.size()), names));
    reportSkipped();
    skipped.set(0, indent);
    reading.headings().setColumns(names, skipped, width);
    if (said == null && !reading.hints().bidiagonal) {
      doubtIdentifiers(preamble.lastLine() > 0);
    }
  }

  /** A last column whose cells are mostly empty is still one. */
  private static int widthBelow(SampleRow header, Preamble preamble) {
    for (SampleRow row : preamble.body.rows()) {
      if (row.width() == header.width()) {
        return Math.max(preamble.width, row.width());
      }
    }
    return preamble.width;
  }

  private void reportSkipped() {
    for (int j = skipped.nextSetBit(indent); j >= 0 && j < width; j = skipped.nextSetBit(j + 1)) {
      reading.skip(describe(j) + (j < indent + labels && name(j).isEmpty() ? " (labels)" : ""));
    }
  }

  /** Whether a column's name says that it numbers or names the rows. */
  static boolean isIndexName(String name) {
    return !name.isEmpty() && Names.INDEX.matcher(name).matches();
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

  private int countLabels(Preamble preamble, @Nullable SampleRow header, Separator separator) {
    if (preamble.size != null) {
      return Math.max(0, width - indent - (int) Numbers.whole(preamble.size.text(1)));
    }
    if (width - indent < 2) {
      return 0;
    }
    if (body.holdsLabels(indent) && (body.size() > 1 || body.count(indent, CellKind.WORD) == 1)) {
      return 1;
    }
    return header == null || names.isEmpty() ? 0 : labelsByHeader(header, separator);
  }

  private int labelsByHeader(SampleRow header, Separator separator) {
    if (header.width() < width) {
      // Between blanks, the words of a title may be one fewer than the columns by chance.
      boolean surelyNames =
          separator != Separator.SPACE || header.start() == '"' || Cells.isBlank(header.start());
      if (surelyNames || (body.isWhole(indent) && !header.gapFollows())) {
        reading.remark(
            "the header has one name fewer, so column "
                + (indent + 1)
                + " names the rows ("
                + Setting.labels(0)
                + " keeps it)");
        return 1;
      }
      reading.remark(
          "column "
              + (indent + 1)
              + " has no name and was read as data ("
              + Setting.labels(1)
              + " skips it)");
      return 0;
    }
    boolean index = isIndexName(name(indent)) && !body.hasFractions(indent, indent + 1);
    return index || name(indent).isEmpty() ? 1 : 0;
  }

  /** Further right, a column is skipped only if it has no number, and a name or several words. */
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
      if (!skipped.get(j) && isIndexName(name(j))) {
        reading.remark(describe(j) + " was read as data (" + Setting.drop(j + 1) + " skips it)");
        doubted |= j == indent;
      }
    }
    if (!doubted
        && !skipped.get(indent)
        && width - indent > 1
        && body.size() >= 3
        && body.countsRows(indent)
        && (hasPreamble
            || (body.rows().get(0).text(indent).equals("0")
                && body.hasFractions(indent + 1, width)))) {
      reading.remark(
          "the first column counts the rows and was read as data ("
              + Setting.labels(1)
              + " skips it)");
    }
  }

  /** Apart, so that a table without a header compiles none. */
  private static final class Names {
    static final Pattern INDEX =
        Pattern.compile(
            "(?i:_?id|idx|index|key|row|rows?[ ._]?(?:id|no|num|number|names?)|no\\.?|nr\\.?|s\\.?"
                + " ?no\\.?|#|\u2116|unnamed: 0|\\.\\.\\.1|.+[ ._-]id|id[ ._-].+)|.*[a-z]I[dD]");
  }
}
