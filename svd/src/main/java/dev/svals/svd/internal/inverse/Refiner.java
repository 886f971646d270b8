package dev.svals.svd.internal.inverse;

import dev.svals.core.internal.arithmetic.Wide;

/** Iterative refinement against the original rows, of which an inverse knows only a factor. */
public interface Refiner {
  /** Returns the coefficients of some columns in the fit to another, given approximate ones. */
  Wide[] refine(int target, int[] columns, double[] approximate, SeminormalEquations equations);

  /** The equations SᵀS·d = g for those columns, solved with a factor of S. */
  interface SeminormalEquations {
    /** Replaces g by d, and returns ‖S·d‖. */
    double solveSeminormal(double[] g);
  }
}
