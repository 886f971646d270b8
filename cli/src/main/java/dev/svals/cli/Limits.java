package dev.svals.cli;

/** The sizes past which input is refused. docs/formats.md lists them. */
final class Limits {
  /** Rows or columns, and the entries of a matrix that is held whole, must index an array. */
  static final int DIMENSION = 2_000_000_000;

  static final int ENTRIES = 2_000_000_000;
  static final int LINE_LENGTH = 1 << 28;

  /** The exact decimal form of a double has at most 1,077 characters. */
  static final int NUMBER_LENGTH = 2000;

  private Limits() {}

  static int dimension(long size) {
    if (size > DIMENSION) {
      throw new Failure(
          "the matrix is too large: " + size + " rows or columns, and the limit is " + DIMENSION);
    }
    return (int) size;
  }
}
