package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.LineSet;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Classifies lines that start like a comment. One with the shape of a row may be a row: a word list
 * has the label %, and a spreadsheet writes #VALEUR! for a number. Such a line always gets a note.
 */
final class CommentLines {
  private final Columns columns;
  private final TableNumbers numbers;
  private final ReadContext context;

  /** Whether labels, if there are any, are words between blanks, of which any may start with #. */
  private final boolean wordList;

  private final LineSet read = new LineSet();
  private final LineSet shaped = new LineSet();

  CommentLines(Layout layout, TableNumbers numbers, ReadContext context) {
    wordList = layout.separator() == Separator.SPACE && layout.preamble().header == null;
    columns = layout.columns();
    this.numbers = numbers;
    this.context = context;
  }

  /** What a line that starts like a comment turns out to be. */
  enum Verdict {
    ROW,
    NOTED,
    PLAIN_COMMENT
  }

  /**
   * Returns the last of some lines above the numbers, if it is a comment that names the columns.
   */
  static @Nullable SampleRow header(Sample sample, Preamble preamble, Separator separator) {
    long line = preamble.body.rows().get(0).line() - 1;
    String text = line > preamble.lastLine() ? sample.line(line).strip() : "";
    if (!text.startsWith("#") && !text.startsWith("%")) {
      return null;
    }
    // With the mark, as in "#,a,b", or else without it, as NumPy writes a header.
    Cells cells = new Cells(separator);
    for (String names : List.of(text, text.substring(1))) {
      boolean whole = cells.split(names);
      SampleRow row =
          SampleRow.of(
              cells,
              separator,
              line,
              text,
              new TableNumbers(Numbers.Mark.AUTO, false),
              SampleRow.MOST_CELLS);
      boolean marked = names.length() == text.length();
      if (whole
          && row.width() == preamble.width
          && row.width() > 1
          && (marked
              ? row.text(0).equals("#") && separator != Separator.SPACE
              : row.kind(0) == CellKind.WORD)
          && row.count(CellKind.WORD) == row.width() - (marked ? 1 : 0)) {
        return row;
      }
    }
    return null;
  }

  /** Classifies a line. If it is a row, {@code cells} then holds its cells. */
  Verdict judge(String line, long number, Cells cells, boolean inPreamble) {
    String text = line.strip();
    int mark = 0;
    while (mark < text.length() && text.charAt(mark) == text.charAt(0)) {
      mark++;
    }
    boolean uncommented = cells.split(text.substring(mark)) && isShaped(cells, columns.indent);
    if (!cells.split(line)) {
      cells.splitLiterally(line);
    }
    boolean asItIs = isShaped(cells, columns.indent + 1) || isShapedWithGaps(cells);
    if (asItIs && !inPreamble && context.hints().comments == null && isRow(cells.text(0))) {
      read.add(number);
      return Verdict.ROW;
    }
    if (uncommented || (asItIs && columns.kept.length > (columns.isSkipped(0) ? 0 : 1))) {
      shaped.add(number);
      return Verdict.NOTED;
    }
    return Verdict.PLAIN_COMMENT;
  }

  /** Adds what was found to the notes. */
  void report() {
    if (!shaped.isEmpty()) {
      context.skip(
          Message.of(
              "comments in the shape of a row (" + shaped + "; ",
              Setting.COMMENTS_NO,
              " reads them)"));
    }
    if (!read.isEmpty()) {
      context.remark(
          Message.of(
              "what starts like a comment was read as a row (" + read + "; ",
              Setting.COMMENTS_YES,
              " skips it)"));
    }
  }

  /**
   * Whether a first cell belongs to a row. Outside word lists, a word behind # or // most likely
   * starts a row that was commented out.
   */
  private boolean isRow(String first) {
    return columns.isSkipped(0)
        ? wordList || !first.matches("(?s)(#|//).*[\\p{L}\\d].*")
        : first.matches("#+|#[^\\s\\p{Ll}]+[!?]|#\\p{Lu}/\\p{Lu}") && first.length() > 2;
  }

  /** Whether the cells are as many as a row's, with numbers where it has them from a column on. */
  private boolean isShaped(Cells cells, int from) {
    boolean fits = cells.count() == columns.width;
    for (int j = from; j < columns.width && fits; j++) {
      fits = !columns.isValue(j) || numbers.accepts(cells.text(j));
    }
    return fits;
  }

  /** Whether the cells after the first fit a row with missing values. Padding alone is no row. */
  private boolean isShapedWithGaps(Cells cells) {
    boolean fits =
        cells.count() <= columns.width
            && cells.fullCount() >= columns.width
            && (cells.count() > 1 || cells.text(0).matches("#\\S+[!?]"));
    for (int j = columns.indent + 1; j < columns.width && fits; j++) {
      String cell = cells.text(j);
      // Dashes may as well be a rule that somebody drew.
      fits =
          !columns.isValue(j)
              || numbers.accepts(cell)
              || (Numbers.isMissing(cell) && !cell.matches("[-.*#]+"));
    }
    return fits;
  }
}
