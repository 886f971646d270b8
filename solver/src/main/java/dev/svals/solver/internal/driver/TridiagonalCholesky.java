package dev.svals.solver.internal.driver;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import java.math.BigInteger;

/**
 * The LDLᵀ factorization of a positive definite tridiagonal matrix, as a qd array (LAPACK's
 * DPTTRF). It subtracts, so it runs in as many bits as it takes to leave each pivot right to 2⁻¹⁰⁰.
 */
public final class TridiagonalCholesky {
  private static final int CORRECT_BITS = 100;
  private static final int FIRST_BITS = 192;

  /** A pivot that is still inaccurate with so many bits belongs to a value that underflows. */
  private static final int MOST_BITS = 6144;

  private TridiagonalCholesky() {}

  /** The number mantissa·2^exponent. */
  private record Binary(BigInteger mantissa, long exponent) {
    static Binary of(double x) {
      Wide wide = Wide.of(x);
      return new Binary(BigInteger.valueOf((long) (wide.high() * 0x1p52)), wide.exponent() - 52);
    }

    Binary minus(Binary other, int bits) {
      if (other.mantissa.signum() == 0 || mantissa.signum() == 0) {
        return mantissa.signum() == 0 ? new Binary(other.mantissa.negate(), other.exponent) : this;
      }
      long last = Math.max(top(), other.top()) - bits;
      return new Binary(at(last).subtract(other.at(last)), last);
    }

    Binary squaredOver(Binary divisor, int bits) {
      int extraBits = bits + divisor.mantissa.bitLength();
      return new Binary(
          mantissa.multiply(mantissa).shiftLeft(extraBits).divide(divisor.mantissa),
          2 * exponent - extraBits - divisor.exponent);
    }

    Wide toWide() {
      BigInteger upper = at(top() - 53);
      BigInteger lower = at(top() - 106).subtract(upper.shiftLeft(53));
      return Wide.of(upper.doubleValue(), lower.doubleValue() * 0x1p-53).scaled(top() - 53);
    }

    private long top() {
      return exponent + mantissa.bitLength();
    }

    private BigInteger at(long last) {
      return mantissa.shiftLeft((int) Math.max(-4L * MOST_BITS, exponent - last));
    }
  }

  /**
   * Returns the qd array of the matrix with these finite entries.
   *
   * @throws IllegalArgumentException if the matrix is not positive definite
   */
  public static Entries factor(double[] diagonal, double[] offDiagonal) {
    Wide[] q = new Wide[diagonal.length];
    Wide[] e = new Wide[offDiagonal.length];
    int bits = FIRST_BITS;
    while (!factor(diagonal, offDiagonal, bits, q, e)) {
      bits *= 2;
    }
    return new WideEntries(q, e);
  }

  /** Returns false if so many bits do not suffice. */
  private static boolean factor(
      double[] diagonal, double[] offDiagonal, int bits, Wide[] q, Wide[] e) {
    Binary update = Binary.of(0);
    Wide unit = Wide.ONE.scaled(2 - bits);
    Wide error = Wide.ZERO; // bounds the error of the update
    for (int i = 0; i < q.length; i++) {
      Checks.stopIfInterrupted();
      Binary pivot = Binary.of(diagonal[i]).minus(update, bits);
      q[i] = pivot.toWide();
      error = error.plus(unit.times(Wide.of(Math.abs(diagonal[i]))));
      boolean accurate =
          error.high() == 0
              || (q[i].high() != 0 && error.exponent() < q[i].exponent() - CORRECT_BITS);
      if (!accurate && bits < MOST_BITS) {
        return false;
      }
      if (q[i].high() <= 0 || !accurate) {
        throw new IllegalArgumentException(
            "the matrix is not positive definite: the pivot at diagonal["
                + i
                + "] is "
                + (accurate ? q[i].toDouble() : 0.0));
      }
      if (i < e.length) {
        update = Binary.of(offDiagonal[i]).squaredOver(pivot, bits);
        e[i] = update.toWide();
        error = e[i].times(error.over(q[i]).plus(unit));
      }
    }
    return true;
  }
}
