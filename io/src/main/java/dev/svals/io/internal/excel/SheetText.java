package dev.svals.io.internal.excel;

import java.io.Reader;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;

/** A sheet as text with tabs between its cells, in which each row is on the line of its number. */
final class SheetText extends Reader {
  /** The built-in formats of dates and times. */
  private static final Set<Integer> DATE_FORMATS =
      Set.of(14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47);

  /** A date is a label, so any will do for it. */
  private static final String DATE = "2000-01-01";

  private final Iterator<Row> rows;
  private final StringBuilder text = new StringBuilder();
  private final Map<String, Boolean> showsDate = new HashMap<>();
  private int at;
  private int lines;

  SheetText(Iterator<Row> rows) {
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
    if (row.getRowNum() > WorkbookReader.MOST_ROWS) {
      throw new IllegalArgumentException();
    }
    for (lines++; lines < row.getRowNum(); lines++) {
      text.append('\n');
    }
    for (int j = 0; j < row.getCellCount(); j++) {
      Cell cell = row.getCell(j);
      text.append(j > 0 ? "\t" : "").append(cell == null ? "" : textOf(cell));
    }
    text.append('\n');
    return true;
  }

  private String textOf(Cell cell) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    return switch (cell.getType()) {
      case EMPTY -> "";
      case BOOLEAN -> cell.asBoolean() ? "TRUE" : "FALSE";
      case NUMBER -> isDate(cell) ? DATE : raw;
      case FORMULA -> {
        Object value = cell.getValue();
        yield value == null || raw.isEmpty()
            ? "#N/A"
            : value instanceof Number ? (isDate(cell) ? DATE : raw) : quoted(value.toString());
      }
      default -> quoted(cell.getText().isEmpty() ? raw : cell.getText());
    };
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"").replaceAll("[\\t\\r\\n]", " ") + '"';
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    return (id != null && DATE_FORMATS.contains(id))
        || (format != null
            && showsDate.computeIfAbsent(
                format,
                f ->
                    f.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General", "")
                        .matches("(?i).*[ydh].*")));
  }
}
