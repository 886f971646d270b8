package dev.svals.cli;

/**
 * What the user has said about a text table.
 *
 * @param labels the leading columns to skip, or −1 to tell from the content
 */
record TableHints(Separator separator, Numbers.Mark mark, Header header, int labels) {
  enum Header {
    AUTO,
    YES,
    NO
  }

  static TableHints of(Arguments arguments) {
    return new TableHints(
        arguments.choice("separator", Separator.AUTO),
        arguments.choice("decimal", Numbers.Mark.AUTO),
        arguments.choice("header", Header.AUTO),
        arguments.number("labels", 0, Limits.DIMENSION, -1));
  }
}
