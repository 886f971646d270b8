package dev.svals.cli.internal.options;

import dev.svals.io.ReadHints;
import dev.svals.io.internal.command.UserText;
import java.util.List;

/** The options that say how the file is to be read. */
public final class InputOptions {
  static final String HELP =
      """
      input   --bidiagonal (FILE lists two diagonals)  --triplets (row, column, value)
              --variable NAME  the array, sheet or member to take; * with --each
              --transpose  --missing refuse|drop  --skip N  --stop N (last line)
              --drop A,B  --labels N  --header yes|no  --comments yes|no
              --separator comma|semicolon|tab|pipe|space  --decimal point|comma
      """;

  static final List<String> FLAGS = List.of("bidiagonal", "triplets", "transpose");
  static final List<String> VALUED =
      List.of(
          "variable",
          "header",
          "comments",
          "drop",
          "labels",
          "decimal",
          "separator",
          "missing",
          "skip",
          "stop");

  private static final int MOST_SKIPPED = 2_000_000_000;

  private enum Switch {
    AUTO,
    YES,
    NO
  }

  private enum Separator {
    AUTO,
    TAB,
    SEMICOLON,
    PIPE,
    COMMA,
    SPACE
  }

  private enum Missing {
    REFUSE,
    DROP
  }

  private enum Mark {
    AUTO,
    POINT,
    COMMA
  }

  private final Arguments arguments;

  /** Reads the input options of a command line. */
  public InputOptions(Arguments arguments) {
    this.arguments = arguments;
  }

  /** Returns the options as hints for the reader. */
  public ReadHints hints() {
    ReadHints hints =
        dialect()
            .withBidiagonalListing(arguments.has("bidiagonal"))
            .withTriplets(arguments.has("triplets"))
            .withTransposed(arguments.has("transpose"))
            .withSkippedLines(arguments.number("skip", 0, MOST_SKIPPED, 0))
            .withIncompleteRowsDropped(arguments.choice("missing", Missing.REFUSE) == Missing.DROP);
    Switch header = arguments.choice("header", Switch.AUTO);
    if (header != Switch.AUTO) {
      hints = hints.withHeader(header == Switch.YES);
    }
    Switch comments = arguments.choice("comments", Switch.AUTO);
    if (comments != Switch.AUTO) {
      hints = hints.withComments(comments == Switch.YES);
    }
    if (arguments.has("labels")) {
      hints = hints.withLabels(arguments.number("labels", 0, MOST_SKIPPED, 0));
    }
    if (arguments.has("stop")) {
      hints = hints.withLastLine(arguments.number("stop", 1, MOST_SKIPPED, 0));
    }
    String variable = arguments.text("variable");
    if (variable != null) {
      hints = hints.withVariable(variable);
    }
    String dropped = arguments.text("drop");
    if (dropped != null) {
      List<String> columns = UserText.list(dropped);
      if (columns.isEmpty()) {
        throw new UsageException("--drop needs names or numbers of columns, with commas between");
      }
      hints = hints.withDropped(columns.toArray(new String[0]));
    }
    return hints;
  }

  private ReadHints dialect() {
    ReadHints hints =
        switch (arguments.choice("separator", Separator.AUTO)) {
          case AUTO -> ReadHints.none();
          case TAB -> ReadHints.none().withSeparator('\t');
          case SEMICOLON -> ReadHints.none().withSeparator(';');
          case PIPE -> ReadHints.none().withSeparator('|');
          case COMMA -> ReadHints.none().withSeparator(',');
          case SPACE -> ReadHints.none().withSeparator(' ');
        };
    Mark mark = arguments.choice("decimal", Mark.AUTO);
    return mark == Mark.AUTO ? hints : hints.withDecimalMark(mark == Mark.COMMA ? ',' : '.');
  }
}
