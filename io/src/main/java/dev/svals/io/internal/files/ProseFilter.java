package dev.svals.io.internal.files;

import dev.svals.io.internal.text.ArffReader;
import dev.svals.io.internal.text.Encoding;
import dev.svals.io.internal.text.Lines;
import dev.svals.io.internal.text.MatrixMarketReader;
import dev.svals.io.internal.text.Numbers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.StringTokenizer;

/** Tells the notes and settings in an archive from its tables, where their names do not. */
final class ProseFilter {
  /** What stands between the numbers of any text format, the decimal comma among them. */
  private static final String BETWEEN = " \t,;|:=\"'[]()";

  private ProseFilter() {}

  /** Refuses a file as foreign unless its first bytes show rows of numbers, or declare a format. */
  static void refuse(byte[] start) throws IOException {
    List<String> lines = new Lines(Encoding.decode(new ByteArrayInputStream(start))).preview();
    if (!MatrixMarketReader.recognises(lines) && !ArffReader.recognises(lines) && !hasRows(lines)) {
      throw UnsupportedFormats.named("a text without rows of numbers");
    }
  }

  /**
   * Two lines that are mostly numbers will do, and so will fewer numbers if most lines have only
   * them.
   */
  private static boolean hasRows(List<String> lines) {
    Numbers plain = new Numbers(Numbers.Mark.POINT);
    int filled = 0;
    int rows = 0;
    int pure = 0;
    for (String line : lines) {
      if (filled == 0 && line.stripLeading().startsWith("{")) {
        return false; // the settings of a program, in JSON
      }
      StringTokenizer cells = new StringTokenizer(line, BETWEEN);
      int count = cells.countTokens();
      int numbers = 0;
      while (cells.hasMoreTokens()) {
        numbers += Double.isNaN(plain.tryPlain(cells.nextToken())) ? 0 : 1;
      }
      filled += count > 0 ? 1 : 0;
      rows += numbers > 1 && 2 * numbers >= count ? 1 : 0;
      pure += count > 0 && numbers == count ? 1 : 0;
    }
    return rows > 1 || (pure > 0 && 2 * pure >= filled);
  }
}
