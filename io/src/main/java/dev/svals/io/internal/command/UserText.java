package dev.svals.io.internal.command;

import dev.svals.io.internal.files.MatrixWriter;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.List;
import java.util.stream.IntStream;

/** Parses option values and quotes names, by the rules for the cells of a file. */
public final class UserText {
  private UserText() {}

  /** Returns the whole number that a word is, or a negative one if it is none. */
  public static long whole(String word) {
    return Numbers.whole(word);
  }

  /** Returns the number that a word is, or NaN. */
  public static double number(String word) {
    return new Numbers(Numbers.Mark.POINT).tryPlain(word);
  }

  /** Returns the cells of a row of CSV, or none if it is malformed. */
  public static List<String> list(String word) {
    Cells cells = new Cells(Separator.COMMA).withoutComments();
    return cells.split(word)
        ? IntStream.range(0, cells.count()).mapToObj(cells::text).toList()
        : List.of();
  }

  /** Returns the user's text as a message repeats it. */
  public static String quote(String word) {
    return Failure.quote(word);
  }

  /** Returns the user's text as a cell of CSV. */
  public static String cell(String text) {
    return MatrixWriter.asText(text);
  }
}
