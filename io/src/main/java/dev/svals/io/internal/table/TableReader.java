package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.sink.RowSink;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Lines;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads a text table: tells its dialect from the first rows, then holds every row to it. */
public final class TableReader {
  /** A quoted cell that is still open after this many lines has lost its closing quote. */
  private static final int MOST_LINES_IN_A_ROW = 100;

  private static final Set<String> SUMS =
      Set.of("total", "totals", "grand total", "sum", "mean", "average", "all");

  private final Lines lines;
  private final Reading reading;
  private final OctaveComments octave = new OctaveComments();
  private double[] row = new double[0];

  /** The cells in the rows so far, or in the header before them. */
  private int width;

  /** Prepares to read these lines. */
  public TableReader(Lines lines, Reading reading) {
    this.lines = lines;
    this.reading = reading;
  }

  /** Reads the whole table. */
  public void read() throws IOException {
    Hints hints = reading.hints();
    List<String> notes = reading.notes();
    List<String> start = lines.preview();
    Separator separator = SeparatorChoice.of(start, hints);
    List<SampleRow> sample = SampleRow.parse(start, separator);
    if (sample.isEmpty()) {
      throw new Failure("no numbers found: the file is empty, or starts with nothing but comments");
    }
    TableLayout layout = new TableLayout(sample, hints, reading.hints().bidiagonal());
    TableNumbers numbers = new TableNumbers(Numbers.Mark.of(hints.mark()));
    boolean points = learnMark(layout, numbers);
    notes.addAll(layout.notes());
    if (points && !numbers.isSettled() && separator == Separator.SEMICOLON) {
      notes.add("points were read as decimal points (with --decimal comma they group thousands)");
    }
    width = layout.headerWidth();
    Cells cells = new Cells(separator);
    RowSink sink = reading.rows();
    long firstLine = layout.body().get(0).line();
    long rows = 0;
    String label = "";
    for (long line = nextRow(cells); line > 0; line = nextRow(cells)) {
      if (line >= firstLine) {
        int count = parse(cells, line, layout, numbers);
        sink.add(row, count, line);
        rows++;
        label = layout.skippedCells() > layout.indent() ? cells.text(layout.indent()) : "";
      }
    }
    if (rows == 0) {
      throw new Failure("no numbers found");
    }
    if (SUMS.contains(label.toLowerCase(Locale.ROOT))) {
      notes.add(
          "the last row, "
              + Failure.quote(label)
              + ", was read as data; if it sums the others, delete it");
    }
    octave.requireRows(rows);
    sink.finish();
  }

  /** Shows the numbers the sample, and returns whether it has a point. */
  private static boolean learnMark(TableLayout layout, TableNumbers numbers) {
    boolean points = false;
    for (SampleRow sample : layout.body()) {
      for (int j = layout.skippedCells(); j < sample.cells().size(); j++) {
        numbers.learn(sample.text(j));
        points |= sample.text(j).contains(".");
      }
    }
    return points;
  }

  /** Cuts the next row that is not empty, and returns its line, or 0 at the end. */
  private long nextRow(Cells cells) throws IOException {
    while (lines.advance()) {
      long line = lines.number();
      if (Cells.isBlankOrComment(lines.chars, lines.from, lines.to)) {
        octave.read(lines.text(), line);
        continue;
      }
      if (!cells.split(lines.chars, lines.from, lines.to)) {
        StringBuilder joined = new StringBuilder(lines.text());
        do {
          if (lines.number() - line > MOST_LINES_IN_A_ROW || !lines.advance()) {
            throw Failure.at(line, "a quote is never closed");
          }
        } while (!cells.split(joined.append('\n').append(lines.text()).toString()));
      }
      if (cells.count() > 0) {
        return line;
      }
    }
    return 0;
  }

  /** Fills the row from the cells, and returns its length. */
  private int parse(Cells cells, long line, TableLayout layout, TableNumbers numbers) {
    int count = cells.count();
    int skipped = layout.skippedCells();
    for (int j = 0; j < Math.min(count, layout.indent()); j++) {
      if (!cells.isEmpty(j)) {
        throw Failure.at(
            line, j + 1, Failure.quote(cells.text(j)) + " stands in a column that is empty above");
      }
    }
    if (count <= skipped) {
      throw Failure.at(line, "the row has a label but no numbers");
    }
    if (row.length < count - skipped) {
      row = new double[count - skipped];
    }
    int length = 0;
    for (int j = skipped; j < count; j++) {
      if (!layout.isText(j)) {
        row[length++] = numbers.require(cells, j, line);
      }
    }
    if (count < width
        && cells.fullCount() >= width
        && !layout.isText(count)
        && !reading.hints().bidiagonal()) {
      throw Numbers.refusal("", 0, line, count + 1);
    }
    width = count;
    return length;
  }
}
