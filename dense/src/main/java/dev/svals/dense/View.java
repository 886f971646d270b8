package dev.svals.dense;

/** A read-only real matrix that copies nothing. */
abstract class View {
  private final int rows;
  private final int columns;

  View(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  final int rows() {
    return rows;
  }

  final int columns() {
    return columns;
  }

  abstract double get(int row, int column);

  /** Copies so many entries of a row, from a column on. */
  void copy(int row, int column, int count, double[] target, int at) {
    for (int j = 0; j < count; j++) {
      target[at + j] = get(row, column + j);
    }
  }

  /** Returns the largest magnitude, or a number that is not finite if an entry is not. */
  double largest() {
    double[] row = new double[columns];
    double largest = 0;
    for (int i = 0; i < rows; i++) {
      copy(i, 0, columns, row, 0);
      largest = Math.max(largest, Scale.largest(row, 0, columns));
    }
    return largest;
  }
}
