package dev.svals.io.internal.limits;

/** The sizes past which input is refused. docs/formats.md lists them. */
public final class Limits {
  /** Rows or columns, and the entries of a matrix that is held whole, must index an array. */
  static final int DIMENSION = 2_000_000_000;

  public static final int ENTRIES = 2_000_000_000;
  public static final int LINE_LENGTH = 1 << 28;

  /** The exact decimal form of a double has at most 1,077 characters. */
  public static final int NUMBER_LENGTH = 2000;

  /**
   * A packed file may unpack to this multiple of its size, which gzip cannot reach, plus
   * UNPACKED_BYTES.
   */
  public static final long UNPACKED_RATIO = 1100;

  public static final long UNPACKED_BYTES = 16 << 20;

  /** Structs and groups are searched for matrices to this depth. */
  public static final int NESTING = 16;

  /** The files and folders in an archive, the tensors of a model, or the parts of HDF5. */
  public static final int MEMBERS = 100_000;

  /** The bytes of a safetensors header, as the format limits them. */
  public static final int JSON_HEADER = 100_000_000;

  /** The size of a sheet, as Excel limits it. */
  public static final int SHEET_ROWS = 1 << 20;

  public static final int SHEET_COLUMNS = 1 << 14;

  /** The nesting depth of a workbook's XML. Excel writes about ten levels. */
  public static final int XML_DEPTH = 100;

  /** The attributes of one XML element. Excel writes about twenty. */
  public static final int XML_ATTRIBUTES = 100;

  /** The bytes of one XML tag, text or cell. A cell has at most 32,767 characters. */
  public static final int XML_PIECE = 1 << 20;

  private Limits() {}

  /**
   * Returns a matrix's count of stored numbers as an int, or refuses it if it is past the limit.
   */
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

  /** Refuses a file with more parts than the limit. */
  public static void requireFew(int count, String file, String parts) {
    if (count > MEMBERS) {
      throw new Failure(
          file
              + " has more "
              + parts
              + " than the limit of "
              + MEMBERS
              + "; unpack the matrix from it");
    }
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
