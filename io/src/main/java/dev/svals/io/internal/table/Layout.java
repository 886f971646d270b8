package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.List;
import java.util.Objects;

/**
 * How a table is laid out: a pure function of a sample of its lines and the user's hints.
 *
 * @param mark AUTO if no number of the sample shows it
 * @param headerLine the last line above the numbers that is no plain comment, or 0
 */
record Layout(
    Sample sample,
    Separator separator,
    Numbers.Mark mark,
    long headerLine,
    Preamble preamble,
    Columns columns,
    Notes notes) {

  /** Takes the rows of the sample as {@link SeparatorRules} splits them. */
  static Layout of(Sample sample, Separator separator, List<SampleRow> rows) {
    if (rows.stream().allMatch(SampleRow::isText) && sample.hasCommentedRows()) {
      throw new Failure("no numbers found but in lines that start like comments")
          .with(Setting.COMMENTS_NO, " reads those");
    }
    if (rows.isEmpty()) {
      throw new Failure("no numbers found: the file is empty, or starts with nothing but comments");
    }
    Notes notes = new Notes();
    Preamble preamble = new Preamble(sample, rows, separator, notes);
    SampleRow comment =
        preamble.header == null
                && sample.hasComments()
                && !Objects.equals(sample.hints().header, false)
            ? CommentLines.header(sample, preamble, separator)
            : null;
    long headerLine = comment == null ? preamble.lastLine() : comment.line();
    Columns columns =
        new Columns(
            sample, preamble, comment == null ? preamble.header : comment, separator, notes);
    if (comment != null && columns.labels > 0) {
      notes.skip("a header (line " + headerLine + ")");
    }
    if (preamble.hasSplitNumbers()) {
      notes.doubts.add(
          Message.of(
              "line " + headerLine + " has fewer names than the rows have cells; ",
              Advice.SPLIT_NUMBERS));
    }
    Numbers.Mark mark = mark(sample, preamble.body, columns, separator, notes);
    return new Layout(sample, separator, mark, headerLine, preamble, columns, notes);
  }

  /**
   * Returns the decimal mark of the first number that can be read with only one. Without such a
   * number, points may group thousands: between semicolons, or in a column like 1.250 and 980.
   */
  private static Numbers.Mark mark(
      Sample sample, SampleBody body, Columns columns, Separator separator, Notes notes) {
    TableNumbers numbers = new TableNumbers(Numbers.Mark.of(sample.hints().mark), false);
    boolean grouped = false;
    for (SampleRow row : body.rows()) {
      for (int j = 0; j < row.cells().size() && numbers.mark() == Numbers.Mark.AUTO; j++) {
        String text = row.text(j);
        if (!columns.isSkipped(j) && (!sample.sheet() || row.quoted().get(j))) {
          numbers.learn(text);
          grouped =
              grouped
                  || (text.contains(".")
                      && row.kind(j) == CellKind.NUMBER
                      && (separator == Separator.SEMICOLON
                          || body.hasWhole(j, text.endsWith("0") ? 1 : 100)));
        }
      }
    }
    if (grouped && numbers.mark() == Numbers.Mark.AUTO) {
      notes.doubt(
          "points were read as decimal points", Setting.DECIMAL_COMMA, "has them group thousands");
    }
    return numbers.mark();
  }

  SampleBody body() {
    return preamble.body;
  }
}
