package dev.svals.svd.internal.routes;

import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.sparse.internal.matrices.Bandwidth;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.SparseMatrix;

/** Follows the nonzero entries of a sparse matrix, for its {@link MatrixProfile}. */
final class SparsePattern {
  private final int rows;
  private final int columns;
  private final boolean centred;
  private final BidiagonalShape shape = new BidiagonalShape();
  private final Bandwidth width = new Bandwidth();
  private long entries;

  /** Starts with no entries. A matrix that will be centred does not count as bidiagonal. */
  SparsePattern(int rows, int columns, boolean centred) {
    this.rows = rows;
    this.columns = columns;
    this.centred = centred;
  }

  /** Returns the pattern of a matrix. */
  static SparsePattern of(SparseMatrix matrix, boolean centred) {
    CompressedMatrix compressed = matrix.stored();
    SparsePattern pattern =
        new SparsePattern(matrix.rows().dimension(), matrix.columns().dimension(), centred);
    for (int j = 0; j < compressed.count(); j++) {
      for (int k = compressed.starts()[j]; k < compressed.starts()[j + 1]; k++) {
        if (compressed.values()[k] != 0) {
          pattern.admit(matrix.rows().get(compressed.indices()[k]), matrix.columns().get(j));
        }
      }
    }
    pattern.entries = compressed.entries();
    return pattern;
  }

  /** Notes a nonzero entry, and returns whether it is the first or has changed the structure. */
  boolean admit(int row, int column) {
    long before = width.diagonals();
    boolean bidiagonal = shape.holds();
    width.admit(row, column);
    shape.admit(row, column);
    entries++;
    return entries == 1 || bidiagonal != shape.holds() || width.diagonals() > before;
  }

  long entries() {
    return entries;
  }

  boolean isUpper() {
    return shape.isUpper();
  }

  MatrixProfile profile() {
    return new MatrixProfile(
        MatrixProfile.Storage.SPARSE,
        rows,
        columns,
        shape.holds() && !centred,
        entries,
        width.diagonals());
  }
}
