package dev.svals.solver;

import dev.svals.bounds.internal.Wide;

/** What a caller wants to know of each eigenvalue λ of BᵀB. */
enum Quantity {
  SINGULAR_VALUE("a singular value"),
  EIGENVALUE("an eigenvalue");

  private final String words;

  Quantity(String words) {
    this.words = words;
  }

  /** Returns the value that belongs to λ·2^exponent, for an even exponent. */
  double fromLambda(double lambda, long exponent) {
    return this == EIGENVALUE
        ? Wide.scale(lambda, exponent)
        : Wide.scale(Math.sqrt(lambda), exponent / 2);
  }

  /** Returns the λ that belongs to a value, exactly. */
  Wide toLambda(double value) {
    return this == EIGENVALUE ? Wide.of(value) : Wide.of(value).squared();
  }

  /** Returns p such that λ is the value to the power p. */
  int power() {
    return this == EIGENVALUE ? 1 : 2;
  }

  ArithmeticException overflow() {
    return new ArithmeticException(
        words + " overflows: it exceeds the largest double, 1.8e308; scale the matrix down");
  }
}
