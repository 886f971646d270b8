package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Headings;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which columns of a table are in the matrix, and what they are called. */
final class Columns {
  /** The rules that make the first column labels. The first that holds decides. */
  enum Rule {
    WORDS(""),
    /** R writes no name above its row names. */
    ONE_NAME_FEWER("has no cell in the header"),
    PIVOT("alone has a word for its name"),
    INDEX_NAME(""),
    QUOTED("is in quotes");

    /** How a note gives the reason; empty if there is no other reading. */
    private final String sign;

    Rule(String sign) {
      this.sign = sign;
    }
  }

  /** The cells in a row. */
  final int width;

  /** The empty cells at the start of each row. */
  final int indent;

  /** The number of label columns, which follow the indent. */
  final int labels;

  /** The named columns of a sheet that are skipped for being empty, and must stay so. */
  final BitSet empty = new BitSet();

  final BitSet skipped = new BitSet();
  final List<String> names = new ArrayList<>();

  /** The cells that go to the matrix, or for triplets those of the row, column and value. */
  final int[] kept;

  private final SampleBody body;
  private final @Nullable SampleRow header;
  private final Hints hints;
  private final boolean blanks;

  /** Works out the columns from the sample and the header, which may be a comment. */
  Columns(
      Sample sample,
      Preamble preamble,
      @Nullable SampleRow header,
      Separator separator,
      Notes notes) {
    this.header = header;
    body = preamble.body;
    hints = sample.hints();
    blanks = separator == Separator.SPACE;
    int named = header == null ? 0 : header.width();
    int filled =
        body.rows().stream()
            .mapToInt(SampleRow::width)
            .filter(cells -> cells <= named)
            .reduce(preamble.width, Math::max);
    // Between blanks a name may have several words, and before a gap the names may be a title.
    boolean counted =
        header != null && !blanks && !hints.bidiagonal && (sample.sheet() || !header.gapFollows());
    width = counted ? Math.max(filled, named) : filled;
    indent =
        header != null && isFull(header) ? Math.min(body.indent(), header.indent()) : body.indent();
    if (header != null && named >= width - 1 && (named <= width || !blanks)) {
      names.addAll(isFull(header) ? List.of() : List.of(""));
      names.addAll(header.cells());
    }
    labels = countLabels(preamble, notes);
    if (sample.sheet()) {
      empty.set(filled, width);
    }
    kept = choose(notes);
  }

  boolean holds(Rule rule) {
    return switch (rule) {
      case WORDS ->
          body.holdsLabels(indent) && (body.size() > 1 || body.count(indent, CellKind.WORD) == 1);
      case ONE_NAME_FEWER -> header != null && lacksName() && isSurelyNames(header);
      case PIVOT -> isPivot() && hints.header == null;
      case INDEX_NAME -> !names.isEmpty() && !lacksName() && isIndex();
      case QUOTED -> isQuoted() && body.isWhole(indent);
    };
  }

  boolean isSkipped(int cell) {
    return skipped.get(cell);
  }

  /** Whether a cell must be a number: it is neither skipped nor a key of a triplet. */
  boolean isValue(int cell) {
    return !isSkipped(cell) && (!hints.triplets || cell == kept[kept.length - 1]);
  }

  String name(int cell) {
    return cell < names.size() ? names.get(cell) : "";
  }

  String describe(int cell) {
    return "column "
        + (cell + 1)
        + (name(cell).isEmpty() ? "" : " (" + Failure.quote(name(cell)) + ")");
  }

  /** Skips the labels, text, and what the user drops, and returns the other cells. */
  private int[] choose(Notes notes) {
    skipped.set(0, indent + labels);
    for (int j = indent + labels; j < Math.min(width, SampleRow.MOST_CELLS); j++) {
      if (hints.labels == null && !hints.triplets && isText(j)) {
        skipped.set(j);
      }
    }
    skipped.or(hints.droppedColumns(Math.max(width, names.size()), names));
    empty.andNot(skipped);
    skipped.or(empty);
    int[] cells =
        new int[Math.min(hints.triplets ? 3 : width, width - skipped.get(0, width).cardinality())];
    int count = 0;
    for (int j = indent; j < width; j++) {
      if (!skipped.get(j) && count < cells.length) {
        cells[count++] = j;
        if (hints.labels == null && !hints.isListing() && Headings.isIndexName(name(j))) {
          notes.doubt(describe(j) + " was read as data", Setting.drop(j + 1), "skips it");
        }
      } else {
        skipped.set(j);
        notes.skip(describe(j) + (j < indent + labels && name(j).isEmpty() ? " (labels)" : ""));
      }
    }
    return cells;
  }

  /** Whether a column has no number, and leads, has a name or has several words. */
  private boolean isText(int j) {
    return body.holdsWords(j)
        && ((skipped.nextClearBit(0) == j && j < width - 1)
            || !name(j).isEmpty()
            || body.count(j, CellKind.WORD) > 1);
  }

  private int countLabels(Preamble preamble, Notes notes) {
    if (hints.labels != null) {
      return Math.min(hints.labels, width);
    }
    if (hints.triplets) {
      return width - indent > 3 && !names.isEmpty() && name(indent).isEmpty() ? 1 : 0;
    }
    int counted =
        preamble.size != null
            ? Math.max(0, width - indent - (int) Numbers.whole(preamble.size.text(1)))
            : preamble.labels > indent
                ? preamble.labels - indent
                : width - indent > 1 && startsWithLabels(notes) ? 1 : 0;
    return counted == 0 ? 0 : withUnnamed(counted, notes);
  }

  private boolean startsWithLabels(Notes notes) {
    for (Rule rule : Rule.values()) {
      if (holds(rule)) {
        if (!rule.sign.isEmpty()) {
          notes.doubt(
              describe(indent) + " " + rule.sign + ", so it names the rows",
              Setting.labels(0),
              "keeps it");
        }
        return true;
      }
    }
    Rule open = lacksName() ? Rule.ONE_NAME_FEWER : isPivot() ? Rule.PIVOT : Rule.QUOTED;
    if (open != Rule.QUOTED || isQuoted()) {
      notes.doubt(
          describe(indent) + " " + open.sign + " and was read as data",
          Setting.labels(1),
          "skips it");
    }
    return false;
  }

  /** pandas writes an index of several levels as unnamed columns, of which the first repeats. */
  private int withUnnamed(int counted, Notes notes) {
    int end = indent;
    while (end < names.size() && name(end).isEmpty()) {
      end++;
    }
    if (end <= indent + counted || end >= width || body.count(end - 1, CellKind.NUMBER) == 0) {
      int next = indent + counted;
      if (next + 1 < width
          && 3 * body.count(next - 1, CellKind.EMPTY) >= body.size()
          && body.isWhole(next)) {
        notes.doubt(
            describe(next) + " follows merged labels and was read as data",
            Setting.labels(counted + 1),
            "skips it");
      }
      return counted;
    }
    boolean index = body.repeats(indent) && !body.hasFractions(indent + counted, end);
    notes.doubt(
        describe(end - 1)
            + " has no name"
            + (index ? ", so it names the rows" : " and was read as data"),
        Setting.labels(index ? counted : end - indent),
        index ? "keeps it" : "skips it");
    return index ? end - indent : counted;
  }

  /** Whether a header starts above the first column, and is not one name short of it as in R. */
  private boolean isFull(SampleRow row) {
    return row.width() >= width
        || row.indent() > body.indent()
        || (row.fullWidth() == width && body.rows().get(0).fullWidth() == width);
  }

  private boolean lacksName() {
    return header != null && !names.isEmpty() && !isFull(header);
  }

  /** Between blanks, the words of a title may be one fewer than the columns by chance. */
  private boolean isSurelyNames(SampleRow row) {
    return !blanks
        || row.start() == '"'
        || Cells.isBlank(row.start())
        || (body.isWhole(indent) && !row.gapFollows());
  }

  private boolean isPivot() {
    return header != null
        && !names.isEmpty()
        && isFull(header)
        && header.kind(indent) == CellKind.WORD
        && header.count(CellKind.NUMBER) == width - indent - 1
        && !Headings.isIndexName(name(indent))
        && width - indent > 2;
  }

  private boolean isIndex() {
    return name(indent).isEmpty()
        || (Headings.isIndexName(name(indent)) && !body.hasFractions(indent, indent + 1));
  }

  /** Whether the numbers of the first column stand in quotes, and those of the next do not. */
  private boolean isQuoted() {
    return body.size() > 1
        && body.countQuoted(indent) == body.size()
        && body.countQuoted(indent + 1) == 0
        && body.count(indent + 1, CellKind.NUMBER) > 0;
  }
}
