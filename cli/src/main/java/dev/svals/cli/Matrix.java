package dev.svals.cli;

import dev.svals.bounds.Bidiagonal;

/** A matrix that has been read. */
interface Matrix {
  long rows();

  long columns();

  /** Returns whether its bidiagonal form comes from a reduction, which rounds. */
  boolean isRounded();

  /** Returns a bidiagonal matrix with its singular values. */
  Bidiagonal bidiagonal();
}
