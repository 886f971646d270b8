package dev.svals.dense.internal.matrix;

/**
 * Says that a copy of the matrix holds NaN or infinity. Entries are checked as they are copied, to
 * save a pass; whoever has the original then looks for the first such entry, and names it.
 */
public final class NonFiniteEntry extends RuntimeException {
  private static final long serialVersionUID = 1;
}
