package dev.svals.io.internal.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The trimmed cells of one row, as ranges of a buffer. A row without quotes is split in place; one
 * with quotes goes through FastCSV.
 */
public final class Cells {
  /** What a spreadsheet writes for an error, which must not pass for a comment. */
  private static final List<String> ERRORS =
      List.of("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#NV", "#WERT!");

  /** The bytes for each cell, counting the growth of its edges and the copies of its number. */
  private static final int CELL_BYTES = 48;

  public char[] chars = {};

  private final Separator separator;
  private int[] edges = new int[64];
  private int count;
  private final BitSet quoted = new BitSet();

  /** The cells that a row must have before a comment, or 0 if that is unknown. */
  private int width;

  /** Splits rows at this separator. */
  public Cells(Separator separator) {
    this.separator = separator;
  }

  /** Lets a # start a comment only after this many cells; with 0, each row decides. */
  public Cells withCommentsAfter(int cells) {
    width = cells;
    return this;
  }

  /** Makes # a character like any other. */
  public Cells withoutComments() {
    return withCommentsAfter(Integer.MAX_VALUE);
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

  /** Returns where a cell ends in {@link #chars}. */
  public int to(int cell) {
    return edges[2 * cell + 1];
  }

  /** Returns whether a cell holds nothing but blanks. */
  public boolean isEmpty(int cell) {
    return from(cell) == to(cell);
  }

  /** Returns whether a cell stood in quotes. */
  public boolean isQuoted(int cell) {
    return quoted.get(cell);
  }

  /** Returns a cell as a string. */
  public String text(int cell) {
    return new String(chars, from(cell), to(cell) - from(cell));
  }

  /** Splits a row that is a string. */
  public boolean split(String row) {
    return split(row.toCharArray(), 0, row.length());
  }

  /** Splits a row, up to a comment at its end. Returns false if a quote is still open. */
  public boolean split(char[] row, int from, int to) {
    return split(row, from, to, true);
  }

  /** Splits a row in which quotes are characters like any other. */
  public void splitLiterally(String row) {
    split(row.toCharArray(), 0, row.length(), false);
  }

  private boolean split(char[] row, int from, int to, boolean quotes) {
    chars = row;
    count = 0;
    quoted.clear();
    char symbol = separator.symbol;
    boolean blanks = separator == Separator.SPACE;
    int start = from;
    int tested = -1;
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
      } else if (c == '#' && start != tested && standsApart(row, from, i, to)) {
        if (startsComment(start, i, to)) {
          break;
        }
        tested = start;
      }
    }
    add(start, i, blanks);
    return true;
  }

  /** Whether a # is between blanks, or between a digit and a blank, unlike that in "Sample #3". */
  private static boolean standsApart(char[] row, int from, int at, int to) {
    return at > from
        && (isBlank(row[at - 1]) || Character.isDigit(row[at - 1]))
        && (at + 1 == to || isBlank(row[at + 1]));
  }

  /**
   * Whether the first such # of a cell ends the row: it does after a whole row or a number, but not
   * in "Lot # 3".
   *
   * @param start where the cell starts
   */
  private boolean startsComment(int start, int at, int to) {
    if (separator == Separator.SPACE) {
      return count + (start < at ? 1 : 0) >= width;
    }
    if (count + 1 < width) {
      return false;
    }
    int next = at;
    while (next < to && chars[next] != separator.symbol) {
      next++;
    }
    if (width > 0 && (next < to || count >= width)) {
      return true;
    }
    String before = new String(chars, start, Math.min(at - start, Limits.NUMBER_LENGTH)).strip();
    return before.isEmpty() ? width == 0 && next == to : Patterns.NUMBER.matcher(before).matches();
  }

  private boolean splitQuoted(String row) {
    // A sentinel is appended: it is a cell of its own unless a quote is still open.
    String marked =
        (separator == Separator.SPACE ? row.replace('\t', ' ') : tightened(row))
            + separator.symbol
            + "$";
    chars = new char[marked.length()];
    count = 0;
    try (CsvReader<Cells> reader =
        CsvReader.builder()
            .fieldSeparator(separator.symbol)
            .maxBufferSize(Limits.LINE_LENGTH)
            .build(new Fields(), marked)) {
      reader.iterator().next();
    } catch (CsvParseException | IOException malformed) {
      if (malformed.getCause() instanceof Failure failure) {
        throw failure;
      }
      chars = row.toCharArray();
      count = 0;
      add(0, chars.length, false);
      return true;
    }
    count--;
    return !isQuoted(count);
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
    if (from < to || !(dropIfEmpty || separator == Separator.COLONS)) {
      if (2 * count == edges.length) {
        Heap.require((double) CELL_BYTES * edges.length, "a row of more than " + count + " cells");
        edges = Arrays.copyOf(edges, 2 * edges.length);
      }
      edges[2 * count] = from;
      edges[2 * count++ + 1] = to;
    }
  }

  /** Takes the fields that FastCSV finds. */
  private final class Fields extends AbstractBaseCsvCallbackHandler<Cells> {
    private int filled;

    @Override
    protected void handleField(int index, char[] buffer, int from, int length, boolean inQuotes) {
      System.arraycopy(buffer, from, chars, filled, length);
      quoted.set(count, inQuotes);
      add(filled, filled + length, separator == Separator.SPACE);
      filled += length;
    }

    @Override
    protected Cells buildRecord() {
      return Cells.this;
    }
  }

  /** A holder class, so that the pattern is compiled only for a table with comments. */
  private static final class Patterns {
    static final Pattern NUMBER = Pattern.compile("[-+\u2212]?[.,]?\\d[-+\\d.,'eEdD\\h]*+");
  }
}
