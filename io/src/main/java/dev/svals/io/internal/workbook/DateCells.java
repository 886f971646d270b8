package dev.svals.io.internal.workbook;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Detects number cells that are formatted as a date or a time. */
final class DateCells {
  /** The ranges of the ids of Excel's built-in date formats: Western, East Asian and Thai. */
  private static final int[][] BUILT_IN = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

  /** The parts of a format that are no codes: text, an escape, a colour, a locale, a condition. */
  private static final Pattern LITERAL =
      Pattern.compile(
          "(?i)\"[^\"]*+\"|\\[(?![hms]++])[^]]*+]|[\\\\_*].|General|Standard|(?<=s)[.,]0++");

  private static final int SECONDS_A_DAY = 86_400;

  /** Excel's number for the day after 9999-12-31. */
  private static final int DAY_AFTER_LAST_DATE = 2_958_466;

  private enum Display {
    NUMBER,
    DATE,
    ELAPSED
  }

  private final Map<String, Display> formats = new HashMap<>();

  /** Returns the date or time in a number cell as text, or null if it shows a number. */
  @Nullable String text(Cell cell) {
    Display display = display(cell);
    if (display == Display.NUMBER) {
      return null;
    }
    double days = Double.parseDouble(cell.getRawValue());
    if (display == Display.ELAPSED || days < 1 || days >= DAY_AFTER_LAST_DATE) {
      long seconds = Math.round(Math.abs(days) * SECONDS_A_DAY);
      return String.format(
          Locale.ROOT,
          "%s%02d:%02d:%02d",
          days < 0 ? "-" : "",
          seconds / 3600,
          seconds / 60 % 60,
          seconds % 60);
    }
    LocalDateTime date = cell.asDate();
    return date.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? date.toLocalDate().toString()
        : date.toString();
  }

  private Display display(Cell cell) {
    String format = cell.getDataFormatString();
    if (format != null) {
      return formats.computeIfAbsent(format, DateCells::display);
    }
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    for (int[] run : BUILT_IN) {
      if (id >= run[0] && id <= run[1]) {
        return Display.DATE;
      }
    }
    return Display.NUMBER;
  }

  /** A format with a place for a digit shows a number, whatever letters its unit has. */
  private static Display display(String format) {
    String codes =
        LITERAL.matcher(format).replaceAll("").split(";", -1)[0].toLowerCase(Locale.ROOT);
    if (codes.matches("(?s).*[0#?].*") || !codes.matches("(?s).*([ymdhs]|aaa|ge).*")) {
      return Display.NUMBER;
    }
    return codes.contains("[") ? Display.ELAPSED : Display.DATE;
  }
}
