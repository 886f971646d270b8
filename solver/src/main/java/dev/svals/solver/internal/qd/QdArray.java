package dev.svals.solver.internal.qd;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The qd array that all threads of an iteration share, and the value found in each. */
public final class QdArray {
  public final double[] q;
  public final double[] e;
  public final double[] values;

  /** Receives each pass, if there is a trace. */
  public final @Nullable Consumer<TracedPass> listener;

  private final Quantity quantity;

  /** Makes room for so many rows. */
  public QdArray(int rows, Quantity quantity) {
    this(rows, quantity, null);
  }

  /** The same, for an iteration that may be traced. */
  public QdArray(int rows, Quantity quantity, @Nullable Consumer<TracedPass> listener) {
    this.listener = listener;
    this.quantity = quantity;
    q = new double[rows];
    e = new double[rows];
    values = new double[rows];
  }

  /** Records the eigenvalue λ·2^exponent as that of a row. */
  public void record(int row, double lambda, long exponent) {
    values[row] = quantity.fromLambda(lambda, exponent);
  }
}
