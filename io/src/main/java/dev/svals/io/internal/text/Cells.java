package dev.svals.io.internal.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.svals.io.internal.limits.Limits;
import java.util.Arrays;
import java.util.List;

/**
 * The trimmed cells of one row, as ranges of a buffer. A row without quotes is cut where it lies;
 * one with quotes goes through FastCSV.
 */
public final class Cells {
  /** What a spreadsheet writes for an error, which must not pass for a comment. */
  private static final List<String> ERRORS =
      List.of("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#NV", "#WERT!");

  public char[] chars = {};

  private final Separator separator;
  private int[] edges = new int[64];
  private int count;

  /** Cuts at this separator. */
  public Cells(Separator separator) {
    this.separator = separator;
  }

  /** Returns whether a character is white space of any kind. */
  public static boolean isBlank(char c) {
    return c <= ' '
        ? c == ' ' || (c >= '\t' && c <= '\r')
        : c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\u200b');
  }

  /** Returns whether a line holds nothing to read. */
  public static boolean isBlankOrComment(char[] chars, int from, int to) {
    int i = from;
    while (i < to && isBlank(chars[i])) {
      i++;
    }
    if (i < to && chars[i] == '#') {
      String start = new String(chars, i, Math.min(to - i, 12));
      for (String error : ERRORS) {
        if (start.startsWith(error)) {
          return false;
        }
      }
      return true;
    }
    return i == to
        || chars[i] == '%'
        || chars[i] == '!'
        || ((chars[i] == '/' || chars[i] == '`') && i + 1 < to && chars[i + 1] == chars[i]);
  }

  /** Returns the number of cells, without the empty ones at the end. */
  public int count() {
    int used = count;
    while (used > 0 && isEmpty(used - 1)) {
      used--;
    }
    return used;
  }

  /** Returns the number of cells with the empty ones at the end. */
  public int fullCount() {
    return count;
  }

  /** Returns where a cell starts in {@link #chars}. */
  public int from(int cell) {
    return edges[2 * cell];
  }

  /** Returns where it ends. */
  public int to(int cell) {
    return edges[2 * cell + 1];
  }

  /** Returns whether a cell holds nothing but blanks. */
  public boolean isEmpty(int cell) {
    return from(cell) == to(cell);
  }

  /** Returns a cell as a string. */
  public String text(int cell) {
    return new String(chars, from(cell), to(cell) - from(cell));
  }

  /** Cuts a row that is a string. */
  public boolean split(String row) {
    return split(row.toCharArray(), 0, row.length());
  }

  /** Cuts a row, up to a comment at its end. Returns false if a quoted cell goes on past it. */
  public boolean split(char[] row, int from, int to) {
    return split(row, from, to, true);
  }

  /** Cuts a row in which quotes are characters like any other. */
  public void splitLiterally(String row) {
    split(row.toCharArray(), 0, row.length(), false);
  }

  private boolean split(char[] row, int from, int to, boolean quotes) {
    chars = row;
    count = 0;
    char symbol = separator.symbol;
    boolean blanks = separator == Separator.SPACE;
    int start = from;
    int i = from;
    for (; i < to; i++) {
      char c = row[i];
      if (c > ',' && c <= '9') {
        continue;
      }
      if (c == symbol || (blanks && c <= ' ' && isBlank(c))) {
        add(start, i, blanks);
        start = i + 1;
      } else if (c == '"' && quotes) {
        return splitQuoted(new String(row, from, to - from));
      } else if (c == '#' && startsComment(row, from, i, to)) {
        break;
      }
    }
    add(start, i, blanks);
    return true;
  }

  /** A # between blanks, or between a number and a blank; not the one in "Sample #3". */
  private static boolean startsComment(char[] row, int from, int at, int to) {
    return at > from
        && (isBlank(row[at - 1]) || Character.isDigit(row[at - 1]))
        && (at + 1 == to || isBlank(row[at + 1]));
  }

  private boolean splitQuoted(String row) {
    boolean blanks = separator == Separator.SPACE;
    List<String> fields;
    try {
      // An open quote swallows the marker, which otherwise is a cell of its own.
      fields =
          CsvReader.builder()
              .fieldSeparator(separator.symbol)
              .maxBufferSize(Limits.LINE_LENGTH)
              .ofSingleCsvRecord(
                  (blanks ? row.replace('\t', ' ') : tightened(row)) + separator.symbol + "$")
              .getFields();
    } catch (CsvParseException malformed) {
      fields = List.of(row, "$");
    }
    chars = String.join("", fields).toCharArray();
    count = 0;
    int start = 0;
    for (String field : fields.subList(0, fields.size() - 1)) {
      add(start, start + field.length(), blanks);
      start += field.length();
    }
    return fields.get(fields.size() - 1).equals("$");
  }

  /** Removes blanks between a separator and a quote, which the CSV standard does not allow. */
  private String tightened(String row) {
    if (!row.contains(" \"") && !row.contains("\" ")) {
      return row;
    }
    String edge = "[" + separator.symbol + "]";
    return row.replaceAll("(^|" + edge + ") ++\"", "$1\"")
        .replaceAll("\" ++(" + edge + "|$)", "\"$1");
  }

  private void add(int start, int end, boolean dropIfEmpty) {
    int from = start;
    int to = end;
    while (from < to && isBlank(chars[from])) {
      from++;
    }
    while (from < to && isBlank(chars[to - 1])) {
      to--;
    }
    if (from < to || !dropIfEmpty) {
      if (2 * count == edges.length) {
        edges = Arrays.copyOf(edges, 2 * edges.length);
      }
      edges[2 * count] = from;
      edges[2 * count++ + 1] = to;
    }
  }
}
