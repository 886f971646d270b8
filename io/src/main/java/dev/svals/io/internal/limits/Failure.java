package dev.svals.io.internal.limits;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.zip.ZipException;

/** Bad input or a failed write. The message names the cause and the place; the exit status is 1. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The most characters of the user's text that a message repeats. */
  private static final int QUOTED_LENGTH = 40;

  private static final int MOST_NAMES = 30;

  private static final String TRUNCATED = "the file is truncated";

  private final Message text;

  /** The message without the advice that was appended. */
  private final Message problem;

  private final boolean unsupported;

  /** Fails with this message. */
  public Failure(String message) {
    this(Message.of(message), false);
  }

  /** Fails with a message that advises a {@link Setting}. */
  public Failure(Message message) {
    this(message, false);
  }

  private Failure(Message message, boolean unsupported) {
    this(message, unsupported, message);
  }

  private Failure(Message message, boolean unsupported, Message problem) {
    super(message.forLibrary());
    this.problem = problem;
    text = message;
    this.unsupported = unsupported;
  }

  /** Returns the failure of input that may be valid, but is of an unsupported kind. */
  public static Failure unsupported(String message) {
    return new Failure(Message.of(message), true);
  }

  /** Returns whether the input is unsupported, as opposed to damaged. */
  public boolean isUnsupported() {
    return unsupported;
  }

  /** Returns this failure with advice appended to its message. */
  public Failure with(Object... advice) {
    return new Failure(Message.of(text, "; ", Message.of(advice)), unsupported, problem);
  }

  /** Returns this failure with other advice in place of all that was appended. */
  public Failure instead(Object... advice) {
    return new Failure(problem).with(advice);
  }

  /** Returns this failure, prefixed with the name of the part that it concerns. */
  public Failure in(String part) {
    return new Failure(Message.of(part + ": ", text), unsupported);
  }

  /**
   * Returns whether this reports the same fault as an earlier failure. All truncations of a file
   * are one fault.
   */
  public boolean repeats(Failure earlier) {
    return forCommand().equals(earlier.forCommand())
        || (forCommand().startsWith(TRUNCATED) && earlier.forCommand().startsWith(TRUNCATED));
  }

  /** Returns the message in the command's words; {@link #getMessage} has the library's. */
  public String forCommand() {
    return text.forCommand();
  }

  /** Returns the failure of a read, in words. */
  public static Failure of(IOException cause) {
    return new Failure(reason(cause));
  }

  /** Returns the failure of a line. */
  public static Failure at(long line, String problem) {
    return at(line, Message.of(problem));
  }

  /** Returns the failure of a line, with advice. */
  public static Failure at(long line, Message problem) {
    return new Failure(Message.of("line " + line + ": ", problem));
  }

  /** Returns the failure of an entry, whose row and column are counted from 0. */
  public static Failure atEntry(long row, int column, String problem) {
    return new Failure("row " + (row + 1) + ", column " + (column + 1) + ": " + problem);
  }

  /** Returns the failure of a cell. */
  public static Failure at(long line, int column, String problem) {
    return at(line, column, Message.of(problem));
  }

  /** Returns the failure of a cell, with advice. */
  public static Failure at(long line, int column, Message problem) {
    return new Failure(Message.of("line " + line + ", column " + column + ": ", problem));
  }

  /** Returns the user's text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return "'"
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + "'";
  }

  /** Returns names separated by commas, cut short if there are many. */
  public static String list(Collection<String> names) {
    return names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
  }

  /** Returns why a read or a write failed, in words. */
  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof EOFException) {
      return TRUNCATED + ": it ends too early";
    }
    if (cause instanceof ZipException) {
      return "the compressed data is damaged: " + cause.getMessage();
    }
    return String.valueOf(
        cause instanceof FileSystemException system ? system.getReason() : cause.getMessage());
  }
}
