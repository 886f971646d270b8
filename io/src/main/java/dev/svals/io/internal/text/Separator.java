package dev.svals.io.internal.text;

/** What stands between the cells of a table, in the order of preference where several fit. */
public enum Separator {
  AUTO('\0'),
  TAB('\t'),
  SEMICOLON(';'),
  PIPE('|'),
  COMMA(','),
  /** Any run of blanks. */
  SPACE(' '),
  /** Any run of colons, as MovieLens has between the cells of triplets. */
  COLONS(':');

  public final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }
}
