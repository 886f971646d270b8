package dev.svals.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.IncompleteRowFilter;
import dev.svals.io.internal.sink.ReadContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses numbers in the spellings that tables use. FastDoubleParser converts them; this class
 * rewrites spellings that it does not know, and rejects Java's {@code 4f} and {@code NaN}.
 */
public final class Numbers {
  /** The decimal mark. The other one may group thousands. */
  public enum Mark {
    AUTO,
    POINT,
    COMMA;

    /** Returns the mark that is this character, or {@link #AUTO} for null. */
    public static Mark of(@Nullable Character symbol) {
      return symbol == null ? AUTO : symbol == ',' ? COMMA : POINT;
    }
  }

  private static final List<String> NON_FINITE = List.of("nan", "inf", "infinity", "\u221e");

  private final char[] plain = new char[Limits.NUMBER_LENGTH + 1];
  private final char mark;
  private int length;
  private boolean takesMissing;

  /** Whether every number so far was spelt as the parser wants it. */
  private boolean direct;

  /** Reads numbers with this mark. */
  public Numbers(Mark mark) {
    this.mark = mark == Mark.COMMA ? ',' : '.';
    this.direct = mark != Mark.COMMA;
  }

  /** Parses a text of digits only, saturating at Long.MAX_VALUE. Returns −1 for any other text. */
  public static long whole(String text) {
    long value = text.isEmpty() ? -1 : 0;
    for (int i = 0; i < text.length(); i++) {
      if (!isDigit(text.charAt(i))) {
        return -1;
      }
      value = value > Long.MAX_VALUE / 20 ? Long.MAX_VALUE : 10 * value + (text.charAt(i) - '0');
    }
    return value;
  }

  /** Returns the nearest double to an unsigned 64-bit integer. */
  public static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
  }

  /** Returns whether a text spells NaN or infinity. */
  public static boolean isNonFinite(String text) {
    boolean signed = !text.isEmpty() && "+-\u2212".indexOf(text.charAt(0)) >= 0;
    return NON_FINITE.contains(text.substring(signed ? 1 : 0).toLowerCase(Locale.ROOT));
  }

  /**
   * Returns whether a cell says that its number is missing: it is empty, NA, NaN, a dash, or a
   * spreadsheet's error.
   */
  public static boolean isMissing(String cell) {
    return cell.isEmpty() || Patterns.MISSING.matcher(cell).matches();
  }

  /** Returns the failure for a cell that is no finite number. */
  public static Failure refusal(String cell, double value, long line, int column) {
    String problem =
        cell.length() > Limits.NUMBER_LENGTH
            ? "is longer than the limit of " + Limits.NUMBER_LENGTH + " characters"
            : Double.isInfinite(value)
                ? "is too large for a double"
                : isNonFinite(cell) ? "is not a finite number" : "is not a number";
    Failure failure =
        Failure.at(
            line,
            column,
            cell.isEmpty()
                ? "the cell is empty, and a missing value is not taken for 0"
                : Failure.quote(cell) + " " + problem);
    return isMissing(cell) ? IncompleteRowFilter.refusal(failure) : failure;
  }

  /**
   * Returns a parser with a decimal point, which gives NaN for a missing value if the context takes
   * those.
   */
  public static Numbers of(ReadContext context) {
    Numbers numbers = new Numbers(Mark.POINT);
    numbers.takesMissing = context.takesMissing();
    return numbers;
  }

  /** Returns a finite number without grouped thousands, or NaN as {@link #of} says, or throws. */
  public double requirePlain(char[] chars, int from, int to, long line, int column) {
    double value = parse(chars, from, to, false);
    if (!Double.isFinite(value)) {
      String cell = new String(chars, from, to - from);
      if (!(takesMissing && isMissing(cell))) {
        throw refusal(cell, value, line, column);
      }
    }
    return value;
  }

  /** Returns a number without grouped thousands, or NaN. */
  public double tryPlain(String text) {
    return respell(text.toCharArray(), 0, text.length(), false);
  }

  /** Returns a number, or NaN. */
  public double tryGrouped(String text) {
    return respell(text.toCharArray(), 0, text.length(), true);
  }

  /** Returns the number, infinity if it is too large, or NaN if it is none. */
  public double parse(char[] chars, int from, int to, boolean grouped) {
    if (direct && from < to && to - from <= Limits.NUMBER_LENGTH && isDigit(chars[to - 1])) {
      try {
        return JavaDoubleParser.parseDouble(chars, from, to - from);
      } catch (NumberFormatException otherSpelling) {
        direct = false;
      }
    }
    return respell(chars, from, to, grouped);
  }

  private double respell(char[] chars, int from, int to, boolean grouped) {
    if (to - from > Limits.NUMBER_LENGTH) {
      return Double.NaN;
    }
    length = 0;
    int first = sign(chars, from, to);
    int i = digits(chars, first, to);
    if (grouped
        && i < to
        && chars[i] != mark
        && i > first
        && i - first <= 3
        && chars[first] != '0') {
      i = groups(chars, i, to);
    }
    boolean any = i > first;
    boolean marked = i < to && chars[i] == mark;
    if (marked) {
      plain[length++] = '.';
      int fraction = i + 1;
      i = digits(chars, fraction, to);
      any |= i > fraction;
    }
    return any && (i == to || exponent(chars, i, to, marked))
        ? JavaDoubleParser.parseDouble(plain, 0, length)
        : Double.NaN;
  }

  private int groups(char[] chars, int from, int to) {
    char symbol = chars[from];
    boolean groups =
        symbol == ','
            || symbol == '.'
            || symbol == '\''
            || symbol == '\u2019'
            || (symbol != '\t' && Cells.isBlank(symbol));
    int i = from;
    while (groups && i < to && chars[i] == symbol) {
      int end = digits(chars, i + 1, to);
      if (end - i != 4) {
        return i; // at the symbol, which then fails as an exponent
      }
      i = end;
    }
    return i;
  }

  private boolean exponent(char[] chars, int from, int to, boolean marked) {
    char letter = chars[from];
    boolean lettered = letter == 'e' || letter == 'E' || letter == 'd' || letter == 'D';
    // Fortran drops the letter for an exponent of three digits.
    boolean bare =
        marked && to - from == 4 && (letter == '+' || letter == '-') && chars[from + 1] != '0';
    if (!lettered && !bare) {
      return false;
    }
    plain[length++] = 'e';
    int first = sign(chars, lettered ? from + 1 : from, to);
    return first < to && digits(chars, first, to) == to;
  }

  private int sign(char[] chars, int from, int to) {
    if (from < to && (chars[from] == '-' || chars[from] == '\u2212' || chars[from] == '\u2013')) {
      plain[length++] = '-';
      return from + 1;
    }
    return from < to && chars[from] == '+' ? from + 1 : from;
  }

  private int digits(char[] chars, int from, int to) {
    int i = from;
    int at = length;
    while (i < to && isDigit(chars[i])) {
      plain[at++] = chars[i++];
    }
    length = at;
    return i;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** A holder class, so that the pattern is not compiled for a table of plain numbers. */
  private static final class Patterns {
    static final Pattern MISSING =
        Pattern.compile(
            "(?i)[-+]?nan(\\(\\w*\\))?|[-+]?1[.,]#(ind|[qs]nan)\\d*|\\.[a-z_]|\\\\N|"
                + "na|n/a|n\\.a\\.|<na>|null|none|missing|#N/\\w|#NV|#\\S+[!?]|[-.?*#\u2013\u2014]+");
  }
}
