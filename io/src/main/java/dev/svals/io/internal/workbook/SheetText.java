package dev.svals.io.internal.workbook;

import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import java.io.Reader;
import java.util.Iterator;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;

/**
 * A sheet as text with tabs between its cells, in which each row is on the line of its number. All
 * cells but numbers stand in quotes.
 */
final class SheetText extends Reader {
  /** The bytes for each character of a row, counting its copies. */
  private static final int CHARACTER_BYTES = 16;

  private final Iterator<Row> rows;
  private final boolean placeholders;
  private final StringBuilder text = new StringBuilder();
  private final DateCells dates = new DateCells();
  private int at;
  private int lines;

  /** Takes the rows, and whether their formulas hold placeholders and no results. */
  SheetText(Iterator<Row> rows, boolean placeholders) {
    this.placeholders = placeholders;
    this.rows = rows;
  }

  @Override
  public int read(char[] chars, int from, int most) {
    while (at == text.length()) {
      text.setLength(0);
      at = 0;
      if (!WorkbookReader.guarded(this::appendRow)) {
        return -1;
      }
    }
    int count = Math.min(most, text.length() - at);
    text.getChars(at, at + count, chars, from);
    at += count;
    return count;
  }

  @Override
  public void close() {}

  private boolean appendRow() {
    if (!rows.hasNext()) {
      return false;
    }
    Row row = rows.next();
    if (row.getRowNum() > Limits.SHEET_ROWS) {
      throw new IllegalArgumentException();
    }
    for (lines++; lines < row.getRowNum(); lines++) {
      text.append('\n');
    }
    int tabs = 0;
    for (int j = 0; j < row.getCellCount(); j++) {
      Cell cell = row.getCell(j);
      String content = cell == null ? "" : textOf(cell);
      if (!content.isEmpty()) {
        text.append("\t".repeat(j - tabs)).append(content);
        tabs = j;
      }
      if (text.length() > Limits.XML_PIECE) {
        Heap.require(
            (double) CHARACTER_BYTES * text.length(), "row " + lines + ", which is very long,");
      }
    }
    text.append('\n');
    return true;
  }

  private String textOf(Cell cell) {
    Object value = cell.getValue();
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    // A program may write a formula and leave its value for Excel to work out.
    if (cell.getFormula() != null && (placeholders || raw.isBlank())) {
      return quoted("#NOT-CALCULATED!");
    }
    if (value instanceof Number) {
      String date = dates.text(cell);
      return date == null ? raw : quoted(date);
    }
    if (value instanceof Boolean truth) {
      return quoted(truth ? "TRUE" : "FALSE");
    }
    return raw.isBlank() ? "" : quoted(raw);
  }

  private static String quoted(String text) {
    return '"'
        + text.replace("\"", "\"\"").replace('\t', ' ').replace('\r', ' ').replace('\n', ' ')
        + '"';
  }
}
