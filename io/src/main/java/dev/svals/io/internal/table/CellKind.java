package dev.svals.io.internal.table;

import dev.svals.io.internal.text.Numbers;
import java.util.regex.Pattern;

/** What a cell at the edge of a table looks like. Only a word can be a header or a label. */
enum CellKind {
  EMPTY,
  NUMBER,
  /** Stands where a number should: NaN, NA, a typo, a number with a unit. */
  BROKEN,
  WORD;

  static CellKind of(String cell, TableNumbers numbers) {
    if (cell.isEmpty()) {
      return EMPTY;
    }
    if (numbers.accepts(cell)) {
      return NUMBER;
    }
    if (Numbers.isNonFinite(cell) || Patterns.MISSING.matcher(cell).matches()) {
      return BROKEN;
    }
    if (Patterns.DATE.matcher(cell).matches()) {
      return WORD;
    }
    boolean mistyped =
        cell.chars().anyMatch(Character::isDigit)
            && numbers.accepts(cell.replaceAll("[OolI]", "0"))
            && !Patterns.NUMBERED_NAME.matcher(cell).matches();
    return mistyped || Patterns.NEARLY_A_NUMBER.matcher(cell).matches() ? BROKEN : WORD;
  }

  /** Apart, so that a table of plain numbers compiles none. */
  private static final class Patterns {
    static final Pattern MISSING =
        Pattern.compile(
            "(?i)na|n/a|<na>|null|none|missing|true|false|#N/A|#NV|#\\S+[!?]|[-.?*#\u2013\u2014]+");
    static final Pattern DATE =
        Pattern.compile(
            "\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}([ T].*)?|\\d{4}[-/Q]\\d{1,2}|\\d{1,2}:\\d\\d.*");
    static final Pattern NUMBERED_NAME = Pattern.compile("[OolI]\\d+");

    /** Digits with signs, marks and at most one other character, or a complex number. */
    static final Pattern NEARLY_A_NUMBER =
        Pattern.compile(
            "[-+\u2212($\u20ac\u00a3]*+[.,]?\\d[-+\\d.,eE ]*+.?[-+\\d.,eE) ]*+|.\\d*+[.,]\\d++");
  }
}
