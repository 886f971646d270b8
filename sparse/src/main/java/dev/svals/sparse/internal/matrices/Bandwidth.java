package dev.svals.sparse.internal.matrices;

/** The lower and upper bandwidth of a matrix, from the positions of its nonzero entries. */
public final class Bandwidth {
  int below;
  int above;

  /** Returns the bandwidth of the matrix with these columns. */
  public static Bandwidth of(CompressedMatrix columns) {
    Bandwidth width = new Bandwidth();
    for (int j = 0; j < columns.count(); j++) {
      for (int k = columns.starts()[j]; k < columns.starts()[j + 1]; k++) {
        if (columns.values()[k] != 0) {
          width.admit(columns.indices()[k], j);
        }
      }
    }
    return width;
  }

  /** Notes an entry that is not zero. */
  public void admit(int row, int column) {
    below = Math.max(below, row - column);
    above = Math.max(above, column - row);
  }

  /** Returns the diagonals besides the main one. */
  public long diagonals() {
    return (long) below + above;
  }
}
