package dev.svals.io.internal.limits;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * Text for the user in two wordings, which differ where it advises a {@link Setting}: the command
 * names an option, and the library a method.
 *
 * <p>It has no {@code toString}, so that Error Prone warns of joining it to a string with {@code
 * +}.
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1;

  private final String command;
  private final String library;

  Message(String command, String library) {
    this.command = command;
    this.library = library;
  }

  /** Concatenates messages, strings and numbers. */
  public static Message of(Object... parts) {
    return join("", Arrays.asList(parts));
  }

  /** Concatenates messages, strings and numbers, with a separator between them. */
  public static Message join(String separator, List<?> parts) {
    StringJoiner command = new StringJoiner(separator);
    StringJoiner library = new StringJoiner(separator);
    for (Object part : parts) {
      command.add(part instanceof Message message ? message.command : part.toString());
      library.add(part instanceof Message message ? message.library : part.toString());
    }
    return new Message(command.toString(), library.toString());
  }

  /** Returns the wording that the command prints. */
  public String forCommand() {
    return command;
  }

  /** Returns the wording that a caller of the library gets. */
  public String forLibrary() {
    return library;
  }

  /** Returns whether the message advises a setting. */
  public boolean namesSetting() {
    return !command.equals(library);
  }
}
