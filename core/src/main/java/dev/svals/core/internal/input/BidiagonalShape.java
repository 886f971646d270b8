package dev.svals.core.internal.input;

/** Watches the entries of a matrix that are not zero, and tells whether it is bidiagonal. */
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
