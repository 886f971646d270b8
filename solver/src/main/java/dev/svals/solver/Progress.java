package dev.svals.solver;

/**
 * Receives the progress of a long computation, always on the thread that started it. Calls are
 * frequent, so keep them cheap. An exception thrown here ends the computation and reaches its
 * caller.
 */
@FunctionalInterface
public interface Progress {
  /** The parts of a computation, in their order. Not every computation has them all. */
  enum Stage {
    /** A dense matrix is reduced to a bidiagonal one. */
    REDUCING,
    /** The values are found. */
    SOLVING,
    /** The values are refined to full precision. */
    REFINING,
    /** The values are enclosed in proven intervals. */
    CERTIFYING
  }

  /** Reports that a fraction of a stage, from 0 to 1, is done. */
  void update(Stage stage, double fraction);
}
