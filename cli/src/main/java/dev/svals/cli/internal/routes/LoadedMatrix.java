package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;

/** A matrix that has been read. */
public interface LoadedMatrix {
  /** Returns the number of rows. */
  long rows();

  /** Returns the number of columns. */
  long columns();

  /** Returns whether its bidiagonal form comes from a reduction, which rounds. */
  boolean isRounded();

  /** Returns a bidiagonal matrix with its singular values. */
  Bidiagonal bidiagonal();
}
