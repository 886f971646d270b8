package dev.svals.dense.internal.matrix;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/** The power of two that is taken out of a matrix, so that its largest entry is near 1. */
public record Scale(int exponent) {
  public static final Scale NONE = new Scale(0);

  /** Returns the scale of a matrix with this largest magnitude. */
  public static Scale of(double largest) {
    return new Scale(Math.max(Double.MIN_EXPONENT, Math.getExponent(largest)));
  }

  /** Returns a number that stands for part of a singular value, unless it is infinite. */
  public static double requireNoOverflow(double x) {
    if (!Double.isFinite(x)) {
      throw new ArithmeticException(
          "a singular value overflows: it exceeds the largest double, 1.8e308; scale the matrix"
              + " down");
    }
    return x;
  }

  /** Takes this scale out of entries, and makes the negligible ones zero. */
  public void apply(double[] entries, int from, int to) {
    Rows.scale(entries, factor(), from, to);
  }

  /** Returns what entries are multiplied by to take this scale out. */
  public double factor() {
    return Wide.scale(1, -exponent);
  }

  /** Returns this scale and another together. */
  public Scale times(Scale other) {
    return new Scale(exponent + other.exponent);
  }

  /** Returns what is left of this scale when another has been taken out already. */
  public Scale over(Scale other) {
    return new Scale(exponent - other.exponent);
  }

  /** Puts this scale back into an entry of a reduced matrix, which cannot exceed σ_max. */
  public double restore(double entry) {
    return requireNoOverflow(Math.scalb(entry, exponent));
  }

  /** Returns the bidiagonal matrix with this scale put back into a reduced one. */
  public Bidiagonal restore(View reduced) {
    double[] diagonal = new double[reduced.columns()];
    double[] superdiagonal = new double[diagonal.length - 1];
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = restore(reduced.get(i, i));
      if (i > 0) {
        superdiagonal[i - 1] = restore(reduced.get(i - 1, i));
      }
    }
    return Bidiagonal.of(diagonal, superdiagonal);
  }

  /** Puts this scale back into a bidiagonal matrix that was reduced in double. */
  public Bidiagonal restore(Bidiagonal reduced) {
    if (exponent == 0) {
      return reduced;
    }
    double[] diagonal = new double[reduced.order()];
    double[] offDiagonal =
        new double[reduced.isWide() ? diagonal.length : Math.max(0, diagonal.length - 1)];
    Arrays.setAll(diagonal, i -> restore(reduced.diagonal(i)));
    Arrays.setAll(offDiagonal, i -> restore(reduced.superdiagonal(i)));
    return reduced.isWide()
        ? Bidiagonal.ofWide(diagonal, offDiagonal)
        : Bidiagonal.of(diagonal, offDiagonal);
  }

  /** Returns the entries of a result, unless one has overflowed. */
  public static double[] finiteResult(double[] entries) {
    if (!Double.isFinite(Rows.largest(entries, 0, entries.length))) {
      throw new ArithmeticException("the result overflows: it exceeds the largest double, 1.8e308");
    }
    return entries;
  }
}
