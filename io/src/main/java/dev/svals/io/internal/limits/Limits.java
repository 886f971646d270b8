package dev.svals.io.internal.limits;

/** The sizes past which input is refused. docs/formats.md lists them. */
public final class Limits {
  /** Rows or columns, and the entries of a matrix that is held whole, must index an array. */
  public static final int DIMENSION = 2_000_000_000;

  public static final int ENTRIES = 2_000_000_000;
  public static final int LINE_LENGTH = 1 << 28;

  /** The exact decimal form of a double has at most 1,077 characters. */
  public static final int NUMBER_LENGTH = 2000;

  /**
   * A packed file may unpack to so many times its size, which gzip cannot reach, and so many bytes.
   */
  public static final long UNPACKED_RATIO = 1100;

  public static final long UNPACKED_BYTES = 16 << 20;

  /** Structs are searched for matrices to this depth. */
  public static final int NESTING = 16;

  private Limits() {}

  /** Returns how many numbers of a matrix of this shape are stored, unless they are too many. */
  public static int stored(double numbers, int rows, int columns) {
    if (numbers > ENTRIES) {
      throw new Failure(
          "a "
              + rows
              + " x "
              + columns
              + " matrix is too large: the limit is "
              + ENTRIES
              + " stored numbers");
    }
    return (int) numbers;
  }

  /** Returns a number of rows or columns, unless it is too large. */
  public static int dimension(long size) {
    if (size > DIMENSION) {
      throw new Failure(
          "the matrix is too large: " + size + " rows or columns, and the limit is " + DIMENSION);
    }
    return (int) size;
  }
}
