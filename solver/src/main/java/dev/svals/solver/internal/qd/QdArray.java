package dev.svals.solver.internal.qd;

/** The rows that all threads of an iteration share, and the value found in each. */
public final class QdArray {
  private static final int TRUSTED_SWEEPS_PER_ROW = 16;
  private static final int TRUSTED_SWEEPS = 64;

  public final double[] q;
  public final double[] e;
  public final double[] values;

  private final Quantity quantity;
  private volatile boolean doubtful;
  private double distrusted;

  /** Makes room for so many rows. */
  public QdArray(int rows, Quantity quantity) {
    this.quantity = quantity;
    q = new double[rows];
    e = new double[rows];
    values = new double[rows];
  }

  /** Records the eigenvalue λ·2^exponent as that of a row. */
  public void record(int row, double lambda, long exponent) {
    values[row] = quantity.fromLambda(lambda, exponent);
  }

  /** Returns whether some values are mere guesses, or were swept too often to be trusted. */
  public boolean isDoubtful() {
    return doubtful;
  }

  /** Says that some values are mere guesses. */
  public void markDoubtful() {
    doubtful = true;
  }

  /** Returns the value up to which results may have gathered too much error. */
  public synchronized double distrustedUpTo() {
    return distrusted;
  }

  /** Raises that value. */
  public synchronized void distrustUpTo(double lambda, long exponent) {
    distrusted = Math.max(distrusted, quantity.fromLambda(lambda, exponent));
  }

  void noteSweeps(long sweeps) {
    if (sweeps > (long) TRUSTED_SWEEPS_PER_ROW * q.length + TRUSTED_SWEEPS) {
      doubtful = true;
    }
  }
}
