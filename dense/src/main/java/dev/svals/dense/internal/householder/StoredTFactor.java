package dev.svals.dense.internal.householder;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;
import java.util.Collections;

/** A copy of the upper triangular T of a block reflector, for the back-transformation. */
public final class StoredTFactor {
  /**
   * The rows of Tᵀ from the last on: so the dominant diagonal is the last term of each sum in T·Y.
   */
  private final double[][] reversed;

  /** Copies the leading part of T of some order, padded with zeros to a multiple of three. */
  public StoredTFactor(double[][] t, int order, int padded) {
    reversed = new double[padded][padded];
    Rows.transpose(t, 0, order, 0, order, reversed, 0);
    Collections.reverse(Arrays.asList(reversed));
  }

  /** Sets W = T·Y in as many first rows as T has, and clears Y there. */
  public void multiply(double[][] y, double[][] w, Span columns) {
    double[][] terms = new double[reversed.length][];
    for (int p = 0; p < terms.length; p++) {
      terms[p] = y[terms.length - 1 - p];
      Arrays.fill(w[p], 0);
    }
    Gemm.update(w, new Span(0, terms.length), reversed, 0, terms, columns);
    for (int p = 0; p < terms.length; p++) {
      Rows.scale(w[p], 1, columns.from(), columns.to());
      Arrays.fill(y[p], 0);
    }
  }
}
