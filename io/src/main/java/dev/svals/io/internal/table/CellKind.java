package dev.svals.io.internal.table;

import dev.svals.io.internal.text.Numbers;
import java.util.regex.Pattern;

/** What a cell of a table looks like. Only a word can be a header or a label. */
enum CellKind {
  EMPTY,
  NUMBER,
  /** Stands where a number should: a missing value, infinity, or a stray true or false. */
  MISSING,
  /** A number with something on it: a unit, a currency, a typo. */
  DECORATED,
  WORD;

  static CellKind of(String cell, TableNumbers numbers) {
    if (cell.isEmpty()) {
      return EMPTY;
    }
    if (numbers.accepts(cell)) {
      return NUMBER;
    }
    if (Numbers.isNonFinite(cell) || Numbers.isMissing(cell) || isBoolean(cell)) {
      return MISSING;
    }
    if (!hasDigit(cell)
        || cell.length() > Patterns.LONGEST
        || Patterns.DATE.matcher(cell).matches()) {
      return WORD;
    }
    boolean mistyped =
        numbers.accepts(cell.replaceAll("[OolI]", "0"))
            && !Patterns.NUMBERED_NAME.matcher(cell).matches();
    return mistyped || Patterns.DECORATED.matcher(cell).matches() ? DECORATED : WORD;
  }

  static boolean isBoolean(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  private static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isDigit(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** A holder class, so that the patterns are not compiled for a table of plain numbers. */
  private static final class Patterns {
    /** No decorated number is longer. */
    static final int LONGEST = 80;

    static final Pattern DATE =
        Pattern.compile(
            "(?i)\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}([ T].*)?|\\d{4}[-/"
                + " ]?[QW]\\d{1,2}|\\d{4}[-/]\\d{1,2}"
                + "|-?\\d+:\\d\\d.*|\\d+(st|nd|rd|th)|\\d{1,4}[-."
                + " ]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*");
    static final Pattern NUMBERED_NAME = Pattern.compile("[OolI]\\d+");

    private static final String SIGNS = "[-+\u2212(<>=~\u2248\u2264\u2265\\p{Sc}\\h]";
    private static final String CURRENCY =
        "(?:USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|Rs\\.?|kr\\.?|Fr\\.|[A-Z]{1,3}\\p{Sc})";
    private static final String DIGITS = "[.,]?\\d(?:[\\d.,'\\h]*\\d)?(?:[eE][-+]?\\d+)?";
    private static final String UNIT =
        "[\\p{L}\u00b0\u00b5][\\p{L}\u00b0\u00b5\u00b2\u00b3/.^\\d-]{0,9}";
    private static final String SHORT_UNIT =
        "(?:[kmnc\u00b5\u03bcuMG]?(?:g|m|s|l|L|B|b|Hz|W|Wh|V|A|J|N|Pa)|lbs?|oz|ft|in|mi|min|px|pt|ppm|km/h|mph|\u00b0[CF]?)";

    /** Digits with signs, marks and one other character, or with symbols or a unit around them. */
    static final Pattern DECORATED =
        Pattern.compile(
            String.join(
                "|",
                "[-+\u2212($\u20ac\u00a3]*+[.,]?\\d[-+\\d.,eE ]*+.?[-+\\d.,eE) ]*+|.\\d*+[.,]\\d++",
                SIGNS + "*" + CURRENCY + "?" + SIGNS + "*" + DIGITS + "[^\\p{L}\\d]*",
                SIGNS + "*" + DIGITS + "(?:\\h+" + UNIT + "|" + SHORT_UNIT + ")\\)?",
                SIGNS + "*\\d*[.,]\\d+" + UNIT,
                SIGNS + "*" + DIGITS + "\\h*(?:\u00b1|\\+/?-|\\(|[x\u00d7]\\h*10).*"));
  }
}
