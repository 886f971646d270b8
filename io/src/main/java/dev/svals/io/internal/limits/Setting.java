package dev.svals.io.internal.limits;

import java.util.Arrays;
import java.util.List;

/** What a {@link Message} advises the user to set: an option, or the matching library call. */
public final class Setting {
  public static final Message BIDIAGONAL = hint("--bidiagonal", "withBidiagonalListing(true)");
  public static final Message COMMENTS_NO = hint("--comments no", "withComments(false)");
  public static final Message COMMENTS_YES = hint("--comments yes", "withComments(true)");
  public static final Message DECIMAL_COMMA = hint("--decimal comma", "withDecimalMark(',')");
  public static final Message DECIMAL_POINT = hint("--decimal point", "withDecimalMark('.')");
  public static final Message DROP = hint("--drop", "withDropped");
  public static final Message HEADER_NO = hint("--header no", "withHeader(false)");
  public static final Message HEADER_YES = hint("--header yes", "withHeader(true)");
  public static final Message MISSING_DROP =
      hint("--missing drop", "withIncompleteRowsDropped(true)");
  public static final Message SEPARATOR_COMMA = hint("--separator comma", "withSeparator(',')");
  public static final Message SEPARATOR_SPACE = hint("--separator space", "withSeparator(' ')");
  public static final Message SKIP = hint("--skip", "withSkippedLines");
  public static final Message SPACE_AND_POINT =
      hint("--separator space --decimal point", "withSeparator(' ').withDecimalMark('.')");
  public static final Message STOP = hint("--stop", "withLastLine");
  public static final Message TRIPLETS = hint("--triplets", "withTriplets(true)");
  public static final Message COMMENTS = hint("--comments", "withComments");
  public static final Message DECIMAL = hint("--decimal", "withDecimalMark");
  public static final Message HEADER = hint("--header", "withHeader");
  public static final Message LABELS = hint("--labels", "withLabels");
  public static final Message SEPARATOR = hint("--separator", "withSeparator");
  public static final Message VARIABLE = hint("--variable", "withVariable");
  public static final Message EACH = new Message("--each", "MatrixFiles.forEachMatrix");

  private Setting() {}

  /** Returns the setting that drops columns, counted from 1. */
  public static Message drop(int... columns) {
    List<String> numbers = Arrays.stream(columns).mapToObj(Integer::toString).toList();
    return hint(
        "--drop " + String.join(",", numbers),
        "withDropped(\"" + String.join("\", \"", numbers) + "\")");
  }

  /** Returns the setting that reads no line after this one. */
  public static Message stop(long line) {
    return hint("--stop " + line, "withLastLine(" + line + ")");
  }

  /** Returns the setting that takes this many columns for labels. */
  public static Message labels(int columns) {
    return hint("--labels " + columns, "withLabels(" + columns + ")");
  }

  /** Returns the setting that skips this many lines. */
  public static Message skip(long lines) {
    return hint("--skip " + lines, "withSkippedLines(" + lines + ")");
  }

  /** Returns the settings that make a line the first, and say whether it is a header. */
  public static Message startAt(long line, boolean header) {
    if (line == 1) {
      return header ? HEADER_YES : HEADER_NO;
    }
    return Message.of(
        skip(line - 1),
        new Message(header ? " --header yes" : " --header no", ".withHeader(" + header + ")"));
  }

  /** Returns the setting that gives the heap this many megabytes. */
  static Message heap(long megabytes) {
    String flag = "-Xmx" + megabytes + "m";
    return new Message("JAVA_OPTS=" + flag, flag);
  }

  private static Message hint(String option, String call) {
    return new Message(option, "ReadHints." + call);
  }
}
