package dev.svals.dense.internal.doubledouble;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;

/**
 * Generates and applies a Householder reflector (DLARFG, DLARF) in double-double, with the
 * workspace of one thread.
 */
final class DoubleDoubleReflector {
  private final DoubleDoubleVector work;
  private final DoubleDoubleVector spare;

  /** Allocates workspace for vectors of this length. */
  DoubleDoubleReflector(int length) {
    work = new DoubleDoubleVector(length);
    spare = new DoubleDoubleVector(length);
  }

  /**
   * Returns how far one reflector of this length, found and applied, can be from an exact one: in ω
   * = 2⁻¹⁰⁰ times the Frobenius norm of what it acts on. docs/accuracy.md derives it.
   */
  static double error(int length) {
    return 6.0 * length + 40;
  }

  /** The new first entry β and the τ of a reflector I − τ·v·vᵀ. */
  record Found(Wide beta, Wide tau) {
    boolean isIdentity() {
      return tau.high() == 0;
    }
  }

  /** Replaces the entries of x from a head on by those of the v that reflects them to (β, 0). */
  Found find(DoubleDoubleVector x, int head, int end) {
    Wide alpha = x.get(head);
    Wide squares = work.dot(x, x, head + 1, end, spare);
    if (Norms.isNegligible(squares.toDouble())) {
      return new Found(alpha, Wide.ZERO);
    }
    Wide norm = alpha.squared().plus(squares).root();
    Wide beta = alpha.high() < 0 ? norm : norm.negated();
    Wide pivot = alpha.minus(beta);
    Wide scale = Wide.ONE.over(pivot);
    x.setMultiple(scale.toDouble(), scale.lowPart(), x, head + 1, end);
    x.normalize(head + 1, end);
    x.scale(1, head + 1, end);
    x.set(head, Wide.ONE);
    return new Found(beta, pivot.over(beta).negated());
  }

  /** Returns the sum of the squares of this many entries. */
  double squares(DoubleDoubleVector x, int count) {
    return work.dot(x, x, 0, count, spare).toDouble();
  }

  /** Reflects some entries of a row. */
  void reflect(DoubleDoubleVector row, DoubleDoubleVector v, Wide tau, int from, int to) {
    Wide factor = work.dot(row, v, from, to, spare).times(tau).negated();
    addMultiple(row, Rows.flushed(factor.toDouble()), Rows.flushed(factor.lowPart()), v, from, to);
  }

  /** Adds (a + aLow)·x to some entries of y. */
  void addMultiple(
      DoubleDoubleVector y, double a, double aLow, DoubleDoubleVector x, int from, int to) {
    if (a != 0) {
      work.setMultiple(a, aLow, x, from, to);
      y.add(work, from, to);
    }
  }
}
