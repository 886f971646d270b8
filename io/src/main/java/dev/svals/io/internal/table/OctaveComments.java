package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.text.Numbers;
import java.util.Set;

/** The comments of Octave's text format, which say whether the rows below are a plain matrix. */
final class OctaveComments {
  private static final Set<String> PLAIN_TYPES =
      Set.of("matrix", "scalar", "bool", "bool matrix", "float matrix", "float scalar");

  private boolean named;
  private long statedRows = -1;

  void read(String comment, long line) {
    if (comment.startsWith("# name: ")) {
      if (named && statedRows >= 0) {
        throw Failure.at(
            line,
            Message.of(
                "this Octave file holds a second variable; save one alone, or use save -v7 and ",
                Setting.VARIABLE));
      }
      named = true;
    } else if (named
        && (comment.startsWith("# ndims: ")
            || (comment.startsWith("# type: ") && !PLAIN_TYPES.contains(value(comment))))) {
      throw Failure.at(
          line,
          "Octave's text form of "
              + Failure.quote(comment.substring(2))
              + " is not a plain matrix; use save -v7");
    } else if (named && comment.startsWith("# type: ")) {
      statedRows = 1;
    } else if (named && comment.startsWith("# rows: ")) {
      statedRows = Numbers.whole(value(comment));
    }
  }

  void requireRows(long rows) {
    if (statedRows >= 0 && rows != statedRows) {
      throw new Failure(
          "the Octave header states " + statedRows + " rows, but the file holds " + rows);
    }
  }

  private static String value(String comment) {
    return comment.substring(comment.indexOf(':') + 1).strip();
  }
}
