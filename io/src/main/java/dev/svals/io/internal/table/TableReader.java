package dev.svals.io.internal.table;

import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.text.Lines;
import dev.svals.io.internal.text.Separator;
import java.io.IOException;
import java.util.List;

/**
 * Reads a text table or a sheet in three steps: a {@link Layout} from the first lines, a {@link
 * TableParser} that follows it, and {@link Doubts} about the matrix. Every line and column is in
 * the matrix or named in the notes, except plain comments above and below it.
 */
public final class TableReader {
  private final Lines lines;
  private final ReadContext context;
  private final Layout layout;

  /**
   * Works out the layout from a preview of the lines.
   *
   * @param sheet whether they are a sheet's rows, with tabs between cells and only text in quotes
   */
  public TableReader(Lines lines, List<String> start, boolean sheet, ReadContext context)
      throws IOException {
    this.lines = lines;
    this.context = context;
    Sample sample = new Sample(start, lines.number(), sheet, context.hints());
    Separator separator = SeparatorRules.choose(sample);
    List<SampleRow> rows = sample.rows(separator, SampleRow.MOST_CELLS);
    LateValueSampler late = LateValueSampler.missingFrom(rows, sheet);
    if (late != null) {
      sample =
          new Sample(lines.previewFurther(start, late), lines.number(), sheet, context.hints());
      separator = SeparatorRules.choose(sample);
      rows = sample.rows(separator, SampleRow.MOST_CELLS);
    }
    layout = Layout.of(sample, separator, rows);
  }

  /** Reads the whole table. */
  public void read() throws IOException {
    layout.notes().skipped.forEach(context::skip);
    layout.notes().doubts.forEach(context::remark);
    TableParser parser = new TableParser(lines, layout, context);
    if (context.hints().triplets) {
      new Triplets(layout, context).read(parser);
      return;
    }
    Doubts doubts = new Doubts(layout);
    parser.readRows(doubts);
    doubts.find().forEach(context::remark);
  }
}
