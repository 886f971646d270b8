package dev.svals.io.internal.libsvm;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.sink.SparseEntries;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Lines;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the sparse rows of LIBSVM and SVMlight, "label index:value …", without their labels. */
public final class LibsvmReader {
  private final Lines lines;
  private final Reading reading;
  private final Cells cells = new Cells(Separator.SPACE);
  private final Numbers numbers = new Numbers(Numbers.Mark.POINT);
  private final SparseEntries entries = new SparseEntries(0, 0);
  private int rows;
  private int lowest = 1;
  private int highest;
  private boolean queries;

  /** Prepares to read these lines. */
  public LibsvmReader(Lines lines, Reading reading) {
    this.lines = lines;
    this.reading = reading;
  }

  /** Returns whether the first of these lines that has more than a label is such a row. */
  public static boolean recognises(List<String> start) {
    for (String line : start) {
      String text = line.strip();
      if (!Cells.isBlankOrComment(text.toCharArray(), 0, text.length())
          && (text.contains(" ") || text.contains("\t"))) {
        return text.contains(":") && Patterns.ROW.matcher(text).lookingAt();
      }
    }
    return false;
  }

  /** Reads the whole file. */
  public void read() throws IOException {
    while (lines.advance()) {
      if (!Cells.isBlankOrComment(lines.chars, lines.from, lines.to)) {
        String text = lines.text();
        cells.splitLiterally(text.contains("#") ? text.substring(0, text.indexOf('#')) : text);
        readRow();
        rows = Limits.dimension(rows + 1L);
      }
    }
    reading.skip(queries ? "the label and the qid of each row" : "the label of each row");
    EntrySink matrix = reading.entries(rows, highest - lowest + 1L, false, true);
    entries.moveTo(matrix, lowest);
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
      entries.add(
          rows,
          (int) index,
          numbers.requirePlain(cells.chars, from, cells.to(cell), lines.number(), cell + 1));
    }
  }

  /** Apart, so that a table without a colon compiles none. */
  private static final class Patterns {
    /** A number, a time of day and more numbers are no match. */
    static final Pattern ROW =
        Pattern.compile(
            "[-+\\d.,eE]++(?:\\s++qid:\\d++)?\\s++\\d++:[-+\\d.eE]++(?:\\s*+$|\\s*+#|\\s++\\d++:)");
  }
}
