package dev.svals.core.internal.input;

/** Tests whether a matrix is bidiagonal, given the positions of its nonzero entries one by one. */
public final class BidiagonalShape {
  private boolean upper = true;
  private boolean lower = true;

  /** Notes an entry that is not zero, and returns whether the matrix may still be bidiagonal. */
  public boolean admit(long row, long column) {
    upper &= column == row || column == row + 1;
    lower &= column == row || column == row - 1;
    return holds();
  }

  /** Returns whether the entries so far are those of an upper or a lower bidiagonal matrix. */
  public boolean holds() {
    return upper || lower;
  }

  /** Returns whether they are those of an upper one. */
  public boolean isUpper() {
    return upper;
  }
}
