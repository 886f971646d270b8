package dev.svals.core.internal.arithmetic;

/** The machine epsilon, and the promised error limit in units of it. */
public final class Rounding {
  /** ε = 2⁻⁵², the gap between 1 and the next double. */
  public static final double EPSILON = 0x1p-52;

  private Rounding() {}

  /** Returns the limit L of docs/accuracy.md for a matrix with so many values, in units of ε. */
  public static double promised(int order) {
    return 8 + 4 * Math.sqrt(order);
  }
}
