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

/** Rejects members of an archive that are prose or settings, where their names do not show it. */
final class ProseFilter {
  /** The characters that separate numbers in any text format, and the decimal comma. */
  private static final String BETWEEN = " \t,;|:=\"'[]()";

  private ProseFilter() {}

  /** Refuses a file as unsupported unless it starts with rows of numbers or a format's banner. */
  static void refuse(byte[] start) throws IOException {
    List<String> lines = new Lines(Encoding.decode(new ByteArrayInputStream(start))).preview();
    if (!MatrixMarketReader.recognises(lines) && !ArffReader.recognises(lines) && !hasRows(lines)) {
      throw UnsupportedFormats.named("a text without rows of numbers");
    }
  }

  /** Whether two lines are mostly numbers, or at least half of the lines are only numbers. */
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
