package dev.svals.io.internal.text;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.InputFormat;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.sink.RowSink;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads a pasted matrix: MATLAB's {@code [1 2; 3 4]}, or nested lists, {@code [[1, 2], [3, 4]]}.
 */
public final class LiteralReader {
  private static final int NUMPY_WIDTH = 75;

  private final Lines lines;
  private final RowSink sink;
  private final Numbers numbers;

  /** Whether the text is one row, wherever its lines end. */
  private final boolean wrapped;

  private double[] row = new double[16];
  private int count;
  private long rows;
  private int depth;
  private boolean started;

  /** Whether rows have brackets of their own, so that a line end does not end one. */
  private boolean nested;

  /** Whether a comma has come and its number has not. */
  private boolean afterComma;

  /** Prepares to read these lines. */
  public LiteralReader(Lines lines, List<String> start, ReadContext context) {
    this.lines = lines;
    this.sink = context.rows();
    numbers = Numbers.of(context);
    wrapped = context.hints().separator == null && isWrappedVector(start);
    if (isWrappedVector(start)) {
      context.noteFormat(InputFormat.WRAPPED_VECTOR);
    }
    if (wrapped) {
      context.remark(
          Message.of(
              "the lines were read as one vector that NumPy wrapped (",
              Setting.SEPARATOR_SPACE,
              " takes each for a row)"));
    }
  }

  /** Returns whether a text with these first lines is a pasted matrix. */
  public static boolean recognises(List<String> start) {
    for (String line : start) {
      if (!Cells.isBlankOrComment(line.toCharArray(), 0, line.length()) && !isAssignment(line)) {
        return (line.indexOf('[') >= 0 || line.indexOf('{') >= 0)
            && Patterns.OPENING.matcher(line).lookingAt();
      }
    }
    return false;
  }

  /** Whether a line is only a name and = or :, as may stand above the brackets. */
  private static boolean isAssignment(String line) {
    String text = line.strip();
    return (text.endsWith("=") || text.endsWith(":")) && text.matches("[\\w .]++[=:]");
  }

  /**
   * Whether the lines are one vector that NumPy wrapped at 75 characters, and not MATLAB's rows.
   */
  private static boolean isWrappedVector(List<String> start) {
    List<String> text =
        start.stream().filter(line -> !line.isBlank() && !isAssignment(line)).toList();
    String first = text.get(0);
    if (text.size() < 2
        || text.stream().anyMatch(line -> line.contains(";"))
        || first.matches(".*\\[\\s*(\\[.*)?")) {
      return false;
    }
    String second = text.get(1);
    if (first.contains("array([")) {
      return !second.contains("[");
    }
    int entry = (first.length() + 1) / first.substring(1).strip().split("\\s+", -1).length;
    return first.startsWith("[")
        && !first.contains(",")
        && !first.contains("]")
        && second.startsWith(" ")
        && first.length() < NUMPY_WIDTH
        && first.length() + entry >= NUMPY_WIDTH - 1;
  }

  /** Reads the whole matrix. */
  public void read() throws IOException {
    while (lines.advance()) {
      if (!Cells.isBlankOrComment(lines.chars, lines.from, lines.to)
          && readLine()
          && !nested
          && !wrapped) {
        endRow();
      }
    }
    if (depth > 0) {
      throw Failure.at(lines.number(), "the file ends before the closing bracket");
    }
    if (rows == 0) {
      throw new Failure("the matrix is empty");
    }
    sink.finish();
  }

  /** Returns false if the line is continued by MATLAB's three dots. */
  private boolean readLine() {
    char[] chars = lines.chars;
    int i = lines.from;
    if (!started && isAssignment(lines.text())) {
      return false;
    }
    while (!started && chars[i] != '[' && chars[i] != '{') {
      i++;
    }
    started = true;
    while (i < lines.to && chars[i] != '%' && chars[i] != '#') {
      if (depth == 0
          && rows > 0
          && Patterns.CLOSING.matcher(CharBuffer.wrap(chars, i, lines.to - i)).matches()) {
        break;
      }
      int end = endOfWord(i);
      if (end == i) {
        punctuate(chars[i++]);
      } else if (!nested
          && end - i == 3
          && new String(chars, i, lines.to - i).strip().equals("...")) {
        return false;
      } else {
        add(i, end);
        i = end;
      }
    }
    return true;
  }

  private int endOfWord(int from) {
    int end = from;
    while (end < lines.to
        && !Cells.isBlank(lines.chars[end])
        && "[]{},;%#".indexOf(lines.chars[end]) < 0) {
      end++;
    }
    return end;
  }

  private void punctuate(char symbol) {
    switch (symbol) {
      case '[', '{' -> open();
      case ']', '}' -> close();
      case ';' -> endRow();
      case ',' -> {
        if (afterComma || (count == 0 && depth == (nested ? 2 : 1))) {
          throw Failure.at(lines.number(), count + 1, "the place before a comma is empty");
        }
        afterComma = count > 0;
      }
      default -> {}
    }
  }

  private void open() {
    if (depth == 2) {
      throw Failure.at(
          lines.number(), "the lists are nested three deep, but a matrix has two dimensions");
    }
    // After a closing bracket, only another lone row may follow, as in JSON Lines.
    if (count > 0 || (depth == 0 && nested) || (depth == 1 && !nested && rows > 0)) {
      throw Failure.at(lines.number(), "an opening bracket is out of place");
    }
    nested = ++depth == 2;
  }

  private void close() {
    if (depth == 0 || (depth == 2 && count == 0)) {
      throw Failure.at(
          lines.number(), depth == 0 ? "a closing bracket is out of place" : "a row is empty");
    }
    endRow();
    depth--;
  }

  private void add(int from, int to) {
    double value = numbers.requirePlain(lines.chars, from, to, lines.number(), count + 1);
    if (depth != (nested ? 2 : 1)) {
      throw Failure.at(lines.number(), "a number stands outside the brackets of a row");
    }
    if (count == row.length) {
      row = Arrays.copyOf(row, 2 * count);
    }
    row[count++] = value;
    afterComma = false;
  }

  private void endRow() {
    if (count > 0) {
      sink.add(row, count, lines.number());
      rows++;
    }
    count = 0;
    afterComma = false;
  }

  /** A holder class, so that the patterns are compiled only for a text with brackets. */
  private static final class Patterns {
    /** An assignment or a call of array may come first; R's "[,1]" and "[units]" are no match. */
    static final Pattern OPENING =
        Pattern.compile(
            "\\s*+(\\w++\\s*+=\\s*+)?([\\w.]++\\(\\s*+)?[\\[{]\\s*+($|[-+\u2212.\\d\\[\\]{%]|(?i:nan|inf))");

    static final Pattern CLOSING = Pattern.compile("(,\\s*+dtype=[\\w.'\"]++)?[\\s),;]*+([%#].*)?");
  }
}
