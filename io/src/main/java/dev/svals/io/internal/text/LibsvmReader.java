package dev.svals.io.internal.text;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.sink.SparseEntries;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the sparse rows of LIBSVM and SVMlight, "label index:value …", without their labels. */
public final class LibsvmReader {
  private final Lines lines;
  private final ReadContext context;
  private final Cells cells = new Cells(Separator.SPACE);
  private final Numbers numbers;
  private final SparseEntries entries = new SparseEntries(0, 0);
  private final SparseEntries missing = new SparseEntries(0, 0);
  private final boolean labelsMayLack;
  private int rows;
  private int lowest = 1;
  private int highest;
  private boolean queries;

  /** Prepares to read lines that start with this preview. */
  public LibsvmReader(Lines lines, List<String> start, ReadContext context) {
    this.lines = lines;
    this.context = context;
    numbers = Numbers.of(context);
    labelsMayLack = start.stream().anyMatch(Patterns.LABEL_SET.asPredicate());
  }

  /**
   * Returns whether the first line with more than labels is a LIBSVM row. If all its pairs could be
   * times of day, it returns false and adds a note.
   */
  public static boolean recognises(List<String> start, ReadContext context) {
    for (String line : start) {
      String text = line.strip();
      boolean pairs = text.contains(":");
      if (Cells.isBlankOrComment(text.toCharArray(), 0, text.length())
          || (pairs
              ? Patterns.QUERY.matcher(text).matches()
              : !text.contains(" ") && !text.contains("\t"))) {
        continue;
      }
      boolean row = pairs && Patterns.ROW.matcher(text).lookingAt();
      if (row && holdsTimes(start)) {
        context.remark(
            "cells like 12:30 were read as times; as the index:value of LIBSVM they need a decimal"
                + " point, as in 12:30.0");
        return false;
      }
      return row;
    }
    return false;
  }

  /** Whether all rows have as many pairs, each like 12:30, and these do not number the columns. */
  private static boolean holdsTimes(List<String> start) {
    Set<Integer> widths = new HashSet<>();
    boolean numbered = true;
    Cells cells = new Cells(Separator.SPACE);
    for (String line : start) {
      if (!Cells.isBlankOrComment(line.toCharArray(), 0, line.length())) {
        cells.splitLiterally(line);
        widths.add(cells.count());
        for (int j = 0; j < cells.count(); j++) {
          String cell = cells.text(j);
          if (cell.contains(":") && !Patterns.TIME.matcher(cell).matches()) {
            return false;
          }
          numbered &= j == 0 || cell.startsWith(j + ":") || cell.startsWith((j - 1) + ":");
        }
      }
    }
    return widths.size() == 1 && !(numbered && cells.count() > 2);
  }

  /** Reads the whole file. */
  public void read() throws IOException {
    while (lines.advance()) {
      // For a row with neither a label nor an entry, scikit-learn writes one blank.
      boolean empty = labelsMayLack && lines.to == lines.from + 1 && lines.chars[lines.from] == ' ';
      if (empty || !Cells.isBlankOrComment(lines.chars, lines.from, lines.to)) {
        String text = lines.text();
        cells.splitLiterally(text.contains("#") ? text.substring(0, text.indexOf('#')) : text);
        readRow();
        rows = Limits.dimension(rows + 1L);
      }
    }
    context.skip("the LIBSVM label " + (queries ? "and qid " : "") + "of each row");
    EntrySink matrix = context.entries(rows, highest - lowest + 1L, false, true);
    entries.forEach((row, column, value) -> matrix.add(row, column - lowest, value, 0));
    entries.clear();
    missing.forEach((row, column, value) -> matrix.add(row, column - lowest, Double.NaN, 0));
    matrix.finish();
  }

  private void readRow() {
    long previous = -1;
    for (int cell = 0; cell < cells.count(); cell++) {
      String text = cells.text(cell);
      int colon = text.indexOf(':');
      queries |= text.startsWith("qid:");
      if ((cell == 0 && colon < 0) || text.startsWith("qid:")) {
        continue;
      }
      long index = Numbers.whole(text.substring(0, Math.max(0, colon)));
      if (index <= previous || colon == text.length() - 1) {
        throw Failure.at(
            lines.number(),
            cell + 1,
            Failure.quote(text) + " is not index:value with a rising index, as a LIBSVM row needs");
      }
      previous = index;
      lowest = Math.min(lowest, Limits.dimension(index));
      highest = Math.max(highest, (int) index);
      int from = cells.from(cell) + colon + 1;
      double value =
          numbers.requirePlain(cells.chars, from, cells.to(cell), lines.number(), cell + 1);
      if (Double.isNaN(value)) {
        missing.add(rows, (int) index, 0);
      } else {
        entries.add(rows, (int) index, value);
      }
    }
  }

  /** A holder class, so that the patterns are compiled only for a text with a colon. */
  private static final class Patterns {
    private static final String LABELS = "(?:[-+\\d.,eE]++(?:\\s++|$))?+";

    /** A number, a time of day and more numbers are no match. */
    static final Pattern ROW =
        Pattern.compile(
            LABELS + "(?:qid:\\d++\\s++)?\\d++:(?:[-+\\d.eE]++|nan)(?:\\s*+$|\\s*+#|\\s++\\d++:)");

    static final Pattern QUERY = Pattern.compile(LABELS + "qid:\\d++\\s*+(?:#.*)?");

    /** The start of a row with no label, or with several. */
    static final Pattern LABEL_SET = Pattern.compile("^(?: \\w++:|\\d++,\\d)");

    static final Pattern TIME = Pattern.compile("\\d\\d?:[0-5]\\d(?::[0-5]\\d)?");
  }
}
