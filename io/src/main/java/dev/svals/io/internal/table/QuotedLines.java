package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Lines;
import java.io.IOException;

/** Rows whose quote is not closed on their own line. */
final class QuotedLines {
  /** A quoted cell that is still open after this many lines has lost its closing quote. */
  private static final int MOST_LINES_IN_A_ROW = 100;

  private QuotedLines() {}

  /**
   * Splits a line with an open quote as if the quote were a letter, and returns whether that gives
   * a label and numbers, as in a word list. The quote then does not extend to the rows below.
   */
  static boolean splitsLiterally(Cells cells, String line, TableNumbers numbers) {
    cells.splitLiterally(line);
    boolean row =
        cells.count() > 1
            && cells.text(0).contains("\"")
            && !numbers.accepts(cells.text(0).replace("\"", ""));
    for (int j = 1; j < cells.count() && row; j++) {
      row = numbers.accepts(cells.text(j));
    }
    return row;
  }

  /** Splits the row that starts on the current line, in a table of {@code width} cells. */
  static void split(Lines lines, Cells cells, TableNumbers numbers, int width) throws IOException {
    long line = lines.number();
    StringBuilder joined = new StringBuilder(lines.text());
    if (splitsLiterally(cells, lines.text(), numbers)) {
      return;
    }
    while (true) {
      if (lines.number() - line > MOST_LINES_IN_A_ROW || !lines.advance()) {
        throw Failure.at(line, "a quote is never closed");
      }
      if (cells.split(joined.append('\n').append(lines.text()).toString())) {
        return;
      }
      cells.splitLiterally(lines.text());
      if (width > 1 && cells.count() == width && numbers.accepts(cells.text(width - 1))) {
        throw Failure.at(line, "a quote is never closed before the row on line " + lines.number());
      }
    }
  }
}
