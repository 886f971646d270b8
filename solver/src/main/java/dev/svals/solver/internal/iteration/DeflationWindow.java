package dev.svals.solver.internal.iteration;

import dev.svals.bounds.internal.traces.Laguerre;
import dev.svals.bounds.internal.traces.SecondOrderTraces;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.DeflationCriteria;

/**
 * The trailing window of {@link AggressiveDeflation}: its qd array, its traces J₁ and J₂, and its
 * transforms.
 */
final class DeflationWindow {
  final double[] q;
  final double[] e;
  int size;

  private double j1;
  private double j2;

  DeflationWindow(int capacity) {
    q = new double[capacity];
    e = new double[capacity];
  }

  void load(ActiveBlock block, int top) {
    size = block.end - top;
    System.arraycopy(block.q, top, q, 0, size);
    System.arraycopy(block.e, top, e, 0, size);
  }

  /**
   * Writes the rows back with a shift undone: dstqds with a negative shift, which subtracts
   * nothing.
   */
  void store(ActiveBlock block, int top, double shift) {
    double s = shift;
    for (int i = 0; i < size; i++) {
      double d = q[i] + s;
      block.q[top + i] = d;
      block.e[top + i] = shift == 0 ? e[i] : e[i] * (q[i] / d);
      s = shift == 0 ? 0 : e[i] * (s / d) + shift;
    }
  }

  /** Copies other rows, and computes their traces. */
  void copy(DeflationWindow other) {
    size = other.size;
    System.arraycopy(other.q, 0, q, 0, size);
    System.arraycopy(other.e, 0, e, 0, size);
    SecondOrderTraces traces = new SecondOrderTraces();
    for (int i = 0; i < size; i++) {
      traces.add(i == 0 ? 0 : e[i - 1], q[i]);
    }
    j1 = traces.first();
    j2 = traces.second();
  }

  double lowerBound() {
    return Laguerre.bound(size, j1, j2);
  }

  double upperBound() {
    return j1 / j2;
  }

  /**
   * Lowers every eigenvalue by dstqds, and computes the traces during the latency of its divisions.
   * Returns false, with the rows overwritten, if the shift is too large.
   */
  boolean shift(double tau) {
    double s = -tau;
    double eAbove = 0;
    SecondOrderTraces traces = new SecondOrderTraces();
    for (int i = 0; i < size; i++) {
      double d = q[i] + s;
      if (!(d > 0)) {
        return false;
      }
      double r = e[i] / d;
      s = s * r - tau;
      traces.add(eAbove, d);
      eAbove = q[i] * r;
      q[i] = d;
      e[i] = eAbove;
    }
    j1 = traces.first();
    j2 = traces.second();
    return true;
  }

  /**
   * Sweeps upward to the first pivot p within the tolerance, and drops it with its row. That
   * changes one diagonal entry of BᵀB by p, and leaves one column more than rows. Unlike the last
   * q, such a pivot exists even where the eigenvector's last component is tiny.
   *
   * @return false, leaving the rows as they were, if no pivot is so small
   */
  boolean twist(double tolerance, DeflationWindow spare) {
    if (j1 * tolerance < 1) {
      return false; // J₁ is the sum of 1/p
    }
    int k = size - 1;
    double p = q[k];
    while (!(p <= tolerance)) {
      if (--k < 0) {
        return false;
      }
      double sum = p + e[k];
      double t = q[k] / sum;
      spare.q[k] = e[k] * t;
      spare.e[k] = sum;
      p *= t;
    }
    size--;
    System.arraycopy(spare.q, k, q, k, size - k);
    System.arraycopy(spare.e, k, e, k, size - k);
    return true;
  }

  /** Chases the spike x upward by rotations; returns whether it became negligible below the top. */
  boolean chase(double tolerance) {
    int j = size - 1;
    double x = e[j];
    e[j] = 0;
    for (; !DeflationCriteria.isNegligible(x, q[j] + e[j], tolerance); j--) {
      if (j == 0) {
        return false;
      }
      double sum = q[j] + x;
      double r = e[j - 1] / sum;
      e[j - 1] = r * q[j];
      x *= r;
      q[j] = sum;
    }
    return true;
  }
}
