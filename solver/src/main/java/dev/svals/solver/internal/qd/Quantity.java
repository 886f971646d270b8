package dev.svals.solver.internal.qd;

import dev.svals.core.internal.arithmetic.Wide;

/** Whether a call returns the eigenvalues λ of BᵀB or the singular values √λ. */
public enum Quantity {
  SINGULAR_VALUE("a singular value"),
  EIGENVALUE("an eigenvalue");

  private final String description;

  Quantity(String description) {
    this.description = description;
  }

  /** Returns the value that belongs to λ·2^exponent, for an even exponent. */
  public double fromLambda(double lambda, long exponent) {
    return this == EIGENVALUE
        ? Wide.scale(lambda, exponent)
        : Wide.scale(Math.sqrt(lambda), exponent / 2);
  }

  /** Returns the λ that belongs to a value, exactly. */
  public Wide toLambda(double value) {
    return this == EIGENVALUE ? Wide.of(value) : Wide.squareOf(value);
  }

  /**
   * Returns the λ of the point halfway between a positive value, even infinity, and the double
   * below.
   */
  public Wide toLambdaJustBelow(double value) {
    double below = Math.nextDown(value);
    Wide halfway = Wide.of(below).plus(Wide.of(Math.ulp(below)).scaled(-1));
    return this == EIGENVALUE ? halfway : halfway.squared();
  }

  /** Returns p such that λ is the value to the power p. */
  public int power() {
    return this == EIGENVALUE ? 1 : 2;
  }

  /** Returns the failure for a value that exceeds the largest double. */
  public ArithmeticException overflow() {
    return new ArithmeticException(
        description + " overflows: it exceeds the largest double, 1.8e308; scale the matrix down");
  }
}
