package dev.svals.bounds;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.traces.FirstOrderTerms;
import dev.svals.bounds.internal.traces.ScaledTraces;
import dev.svals.bounds.internal.traces.SecondOrderTraces;
import dev.svals.bounds.internal.traces.SquareForm;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import java.util.Arrays;

/**
 * Traces of inverse powers, J_M = Tr((BBᵀ)⁻ᴹ) = Σ σ⁻²ᴹ, computed without a subtraction.
 *
 * <pre>{@code
 * double j2 = Traces.secondOrder(matrix);
 * double[] j = Traces.upTo(matrix, 8, Traces.Type.I); // j[0] is J_1
 * }</pre>
 *
 * <p>The recurrences are from Yamashita, Kimura and Yamamoto, <i>A new subtraction-free formula for
 * lower bounds of the minimal singular value of an upper bidiagonal matrix</i>. The relative error
 * of J_M is O(MNε) for a matrix of order N. A result beyond the range of a double is infinite or
 * zero, and never NaN; {@link Bounds} stays right there. A singular matrix has infinite traces. All
 * methods are thread-safe, and throw {@link IllegalArgumentException} for an empty matrix.
 */
public final class Traces {
  /** The highest order M accepted here and in {@link Bounds}. */
  public static final int MAX_ORDER = 512;

  /** The direction of the recurrence. Both give the same traces. */
  public enum Type {
    /** From the first row down; its first-order terms are the diagonal of (BBᵀ)⁻¹. */
    I,
    /** From the last row up; its first-order terms are the diagonal of (BᵀB)⁻¹. */
    II
  }

  private Traces() {}

  /** Returns J₂ by the paper's Algorithm 2: one loop with no array. */
  public static double secondOrder(Bidiagonal matrix) {
    SecondOrderTraces traces = SecondOrderTraces.of(SquareForm.square(Entries.of(matrix)));
    return traces == null ? upTo(matrix, 2, Type.I)[1] : traces.second();
  }

  /** Returns J₁ … J_M for M = maxOrder, in O(M²N) time and O(M) memory. */
  public static double[] upTo(Bidiagonal matrix, int maxOrder, Type type) {
    requireOrder(maxOrder);
    Checks.requirePresent(type, "type");
    Entries square = SquareForm.square(Entries.of(matrix));
    double[] traces = new double[maxOrder];
    if (SquareForm.isSingular(square)) {
      Arrays.fill(traces, Double.POSITIVE_INFINITY);
    } else {
      ScaledTraces scaled = ScaledTraces.of(square, maxOrder, type == Type.I);
      Arrays.setAll(traces, p -> scaled.trace(p + 1).toDouble());
    }
    return traces;
  }

  /**
   * Returns the diagonal of (BBᵀ)⁻¹ for type I, or of (BᵀB)⁻¹ for type II.
   *
   * @throws IllegalArgumentException unless the matrix is square with no zero on its diagonal
   */
  public static double[] inverseDiagonal(Bidiagonal matrix, Type type) {
    Checks.requirePresent(type, "type");
    if (SquareForm.isSingular(SquareForm.square(Entries.of(matrix))) || matrix.isWide()) {
      throw new IllegalArgumentException(
          "matrix has no inverse: it is not square, or has a zero on its diagonal");
    }
    double[] diagonal = new double[matrix.order()];
    for (FirstOrderTerms rows = new FirstOrderTerms(Entries.of(matrix), type == Type.I);
        rows.next(); ) {
      diagonal[rows.row()] = rows.termTimes(Wide.ONE);
    }
    return diagonal;
  }

  static void requireOrder(int order) {
    if (order < 1 || order > MAX_ORDER) {
      throw new IllegalArgumentException("order must be from 1 to " + MAX_ORDER + ", not " + order);
    }
  }
}
