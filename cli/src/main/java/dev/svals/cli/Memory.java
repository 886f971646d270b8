package dev.svals.cli;

/** Refuses work that cannot fit the heap, before it starts. */
final class Memory {
  private static final long MEGABYTE = 1 << 20;

  /** What the JVM, the buffers and the collector's slack take. */
  private static final double RESERVE = 12.0 * MEGABYTE;

  private static final double USABLE_SHARE = 0.9;

  /** The input, the solver's arrays, the counts and the output, in bytes a row. */
  private static final int BIDIAGONAL_ROW = 200;

  /** A dense matrix and the reduction's working copy, as a multiple of the matrix. */
  private static final double WITH_WORKING_COPY = 2.2;

  /** The padded rows that the threads of a long reduction hold. */
  private static final int CHUNK_ROWS = 4000;

  private Memory() {}

  static void requireForBidiagonal(long order) {
    require((double) order * BIDIAGONAL_ROW, "a bidiagonal matrix of order " + order);
  }

  /** Checks for a matrix that is held whole. A long one is reduced without a full copy. */
  static void requireForDense(long rows, long columns, boolean complex) {
    require(forDense(rows, columns, complex), "a dense " + rows + " x " + columns + " matrix");
  }

  static double forDense(long rows, long columns, boolean complex) {
    double entries = (double) rows * columns;
    double side = (double) Math.min(rows, columns);
    double working =
        Math.min(
            (WITH_WORKING_COPY - 1) * entries, entries / 8 + 4 * side * side + CHUNK_ROWS * side);
    return Double.BYTES * (complex ? 2 * entries + 4 * working : entries + working);
  }

  static void require(double bytes, String what) {
    if (!fits(bytes)) {
      long needed = megabytesFor(bytes);
      throw new Failure(
          what
              + " needs about "
              + needed
              + " MB of memory, and the Java heap has "
              + heap()
              + " MB; give it more, as with JAVA_OPTS=-Xmx"
              + (needed + needed / 8)
              + "m");
    }
  }

  /** Returns the message for a heap that filled in spite of the checks. */
  static String exhausted() {
    return "not enough memory in the Java heap of "
        + heap()
        + " MB; give it more, as with JAVA_OPTS=-Xmx"
        + 2 * heap()
        + "m";
  }

  static boolean fits(double bytes) {
    return megabytesFor(bytes) <= heap();
  }

  private static long megabytesFor(double bytes) {
    return (long) Math.ceil((bytes / USABLE_SHARE + RESERVE) / MEGABYTE);
  }

  private static long heap() {
    return Runtime.getRuntime().maxMemory() / MEGABYTE;
  }
}
