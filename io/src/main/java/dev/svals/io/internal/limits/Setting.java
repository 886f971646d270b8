package dev.svals.io.internal.limits;

/**
 * What a message asks its reader to set: an option of the command, or a call of the library.
 *
 * <p>Joined into a message, a setting carries both spellings, between code points that Unicode
 * keeps out of all text. Where the message leaves this module, {@link #forCommand} or {@link
 * #forLibrary} keeps one of them.
 */
public enum Setting {
  BIDIAGONAL("--bidiagonal", "withBidiagonalListing(true)"),
  COMMENTS_NO("--comments no", "withComments(false)"),
  COMMENTS_YES("--comments yes", "withComments(true)"),
  DECIMAL_COMMA("--decimal comma", "withDecimalMark(',')"),
  DECIMAL_POINT("--decimal point", "withDecimalMark('.')"),
  DROP("--drop", "withDropped"),
  HEADER_NO("--header no", "withHeader(false)"),
  HEADER_YES("--header yes", "withHeader(true)"),
  MISSING_DROP("--missing drop", "withIncompleteRowsDropped(true)"),
  SEPARATOR_COMMA("--separator comma", "withSeparator(',')"),
  SEPARATOR_SPACE("--separator space", "withSeparator(' ')"),
  SKIP("--skip", "withSkippedLines"),
  SPACE_AND_POINT("--separator space --decimal point", "withSeparator(' ').withDecimalMark('.')"),
  VARIABLE("--variable", "withVariable");

  private static final String OPEN = "\ufdd0";
  private static final String OR = "\ufdd1";
  private static final String CLOSE = "\ufdd2";
  private static final String SPELLING = "([^" + OPEN + "-" + CLOSE + "]*+)";
  private static final String BOTH = OPEN + SPELLING + OR + SPELLING + CLOSE;

  private final String option;
  private final String call;

  Setting(String option, String call) {
    this.option = option;
    this.call = call;
  }

  /** Returns the setting that drops a column, counted from 1. */
  public static String drop(int column) {
    return hint("--drop " + column, "withDropped(\"" + column + "\")");
  }

  /** Returns the setting that takes so many columns for labels. */
  public static String labels(int columns) {
    return hint("--labels " + columns, "withLabels(" + columns + ")");
  }

  /** Returns the setting that leaves out so many lines. */
  public static String skip(long lines) {
    return hint("--skip " + lines, "withSkippedLines(" + lines + ")");
  }

  /** Returns the settings that make a line the first, and say whether it is a header. */
  public static String startAt(long line, boolean header) {
    Setting then = header ? HEADER_YES : HEADER_NO;
    return line == 1
        ? then.toString()
        : skip(line - 1) + either(" " + then.option, "." + then.call);
  }

  /** Returns the way to read every matrix of a file. */
  public static String each() {
    return either("--each", "MatrixFiles.forEachMatrix");
  }

  /** Returns the setting that gives the heap so many megabytes. */
  static String heap(long megabytes) {
    return either("JAVA_OPTS=", "") + "-Xmx" + megabytes + "m";
  }

  /** Returns whether a message names a setting. */
  public static boolean isNamedIn(String message) {
    return message.contains(OPEN);
  }

  /** Returns a message as the command prints it. */
  public static String forCommand(String message) {
    return isNamedIn(message) ? message.replaceAll(BOTH, "$1") : message;
  }

  /** Returns a message as a caller of the library gets it. */
  public static String forLibrary(String message) {
    return isNamedIn(message) ? message.replaceAll(BOTH, "$2") : message;
  }

  @Override
  public String toString() {
    return hint(option, call);
  }

  private static String hint(String option, String call) {
    return either(option, "ReadHints." + call);
  }

  private static String either(String command, String library) {
    return OPEN + command + OR + library + CLOSE;
  }
}
