package dev.svals.solver.internal.spectrum;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import java.math.BigInteger;

/**
 * The qd array of a positive definite tridiagonal matrix. The factorization subtracts, so it runs
 * with as many binary places as it takes to leave each pivot right to 2⁻¹⁰⁰.
 */
public final class Cholesky {
  private static final int RIGHT_PLACES = 100;
  private static final int FIRST_PLACES = 192;

  /** A pivot that is still in doubt with so many places belongs to a value that underflows. */
  private static final int MOST_PLACES = 6144;

  private Cholesky() {}

  /** The number mantissa·2^exponent. */
  private record Binary(BigInteger mantissa, long exponent) {
    static Binary of(double x) {
      Wide wide = Wide.of(x);
      return new Binary(BigInteger.valueOf((long) (wide.high() * 0x1p52)), wide.exponent() - 52);
    }

    Binary minus(Binary other, int places) {
      if (other.mantissa.signum() == 0 || mantissa.signum() == 0) {
        return mantissa.signum() == 0 ? new Binary(other.mantissa.negate(), other.exponent) : this;
      }
      long last = Math.max(top(), other.top()) - places;
      return new Binary(at(last).subtract(other.at(last)), last);
    }

    Binary squaredOver(Binary divisor, int places) {
      int lift = places + divisor.mantissa.bitLength();
      return new Binary(
          mantissa.multiply(mantissa).shiftLeft(lift).divide(divisor.mantissa),
          2 * exponent - lift - divisor.exponent);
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
      return mantissa.shiftLeft((int) Math.max(-4L * MOST_PLACES, exponent - last));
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
    int places = FIRST_PLACES;
    while (!factor(diagonal, offDiagonal, places, q, e)) {
      places *= 2;
    }
    return new WideEntries(q, e);
  }

  /** Returns false if so many places do not suffice. */
  private static boolean factor(
      double[] diagonal, double[] offDiagonal, int places, Wide[] q, Wide[] e) {
    Binary carried = Binary.of(0);
    Wide unit = Wide.ONE.scaled(2 - places);
    Wide error = Wide.ZERO; // of what is carried
    for (int i = 0; i < q.length; i++) {
      Checks.stopIfInterrupted();
      Binary pivot = Binary.of(diagonal[i]).minus(carried, places);
      q[i] = pivot.toWide();
      error = error.plus(unit.times(Wide.of(Math.abs(diagonal[i]))));
      boolean sure =
          error.high() == 0
              || (q[i].high() != 0 && error.exponent() < q[i].exponent() - RIGHT_PLACES);
      if (!sure && places < MOST_PLACES) {
        return false;
      }
      if (q[i].high() <= 0 || !sure) {
        throw new IllegalArgumentException(
            "the matrix is not positive definite: the pivot at diagonal["
                + i
                + "] is "
                + (sure ? q[i].toDouble() : 0.0));
      }
      if (i < e.length) {
        carried = Binary.of(offDiagonal[i]).squaredOver(pivot, places);
        e[i] = carried.toWide();
        error = e[i].times(error.over(q[i]).plus(unit));
      }
    }
    return true;
  }
}
