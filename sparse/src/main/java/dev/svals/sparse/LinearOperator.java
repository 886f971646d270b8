package dev.svals.sparse;

/**
 * A real matrix A that is known only by its products. They are called one at a time, on the thread
 * that asked for the values. Their own rounding errors add to those of the result.
 */
public interface LinearOperator {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Sets y = A·x. It must not keep either array, and finds y filled with zeros. */
  void multiply(double[] x, double[] y);

  /** Sets y = Aᵀ·x, in the same way. */
  void multiplyTransposed(double[] x, double[] y);
}
