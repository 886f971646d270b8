package dev.svals.dense.internal.driver;

import dev.svals.dense.internal.small.SmallSvd;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a dense matrix is bidiagonalized, as the {@link DensePlanner} has decided.
 *
 * @param transposed whether the transpose is reduced: of a wide or a lower bidiagonal matrix
 * @param values the reduction that gives the singular values
 * @param vectors the reduction whose reflectors are stored for the back-transformation, or null if
 *     no vectors are wanted. If it equals the other, one run serves both.
 * @param longVectors whether vectors as long as the longer side are wanted, so that Q is stored
 */
public record DensePlan(
    boolean transposed, Stages values, @Nullable Stages vectors, boolean longVectors) {
  /** The name of the step from a complex matrix to the real one of twice its size. */
  public static final String REAL_FORM = "real form";

  /** The bidiagonalizations. */
  public enum Method {
    /** The matrix is bidiagonal already. */
    NONE(""),
    /** Golub and Kahan's, in the flat arrays of {@code SmallSvd}. */
    SMALL(SmallSvd.REDUCTION),
    /** Golub and Kahan's, one reflector at a time. */
    UNBLOCKED("unblocked reduction"),
    /** Golub and Kahan's with delayed updates; for complex matrices. */
    ONE_STAGE("one-stage reduction"),
    /** To a band by block reflectors, and then a bulge chase. */
    TWO_STAGE("two-stage reduction"),
    /** Golub and Kahan's in double-double. It stores no reflectors. */
    DOUBLE_DOUBLE("double-double reduction"),
    /** EJML's. It stores no reflectors. */
    EJML("EJML bidiagonalization");

    private final String words;

    Method(String words) {
      this.words = words;
    }
  }

  /**
   * The stages of one reduction.
   *
   * @param realForm whether a complex matrix is replaced by the real one of twice its size
   * @param qrPasses how often the matrix is shortened by a TSQR first; a real one at most once
   */
  public record Stages(boolean realForm, int qrPasses, Method method) {
    /** Returns the names of the stages, as a {@code Route} shows them. */
    public List<String> steps() {
      List<String> steps = new ArrayList<>();
      if (realForm) {
        steps.add(REAL_FORM);
      }
      if (qrPasses > 0) {
        steps.add("TSQR");
      }
      if (method != Method.NONE) {
        steps.add(method.words);
      }
      return steps;
    }

    /** Written out, as the generated one keeps the class loader reachable on JDK 17. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Stages that
          && realForm == that.realForm
          && qrPasses == that.qrPasses
          && method == that.method;
    }

    @Override
    public int hashCode() {
      return Objects.hash(realForm, qrPasses, method);
    }
  }

  /**
   * How the singular vectors of a bidiagonal matrix are found.
   *
   * @param allValues whether all values decide between twisted factorizations and divide and
   *     conquer, and not only the selected ones
   * @param inverseIterationPairs inverse iteration may serve clustered values if it orthogonalizes
   *     at most this many pairs of vectors
   * @param reorthogonalizes whether the orthogonality of the result is measured and restored
   */
  public record Vectors(boolean allValues, long inverseIterationPairs, boolean reorthogonalizes) {}

  /** Returns the reduction for the values, or that for the vectors. */
  Stages stages(boolean forVectors) {
    return forVectors ? Objects.requireNonNull(vectors) : values;
  }

  /** Returns whether the vectors need a reduction of their own. */
  public boolean reducesTwice() {
    return vectors != null && !vectors.equals(values);
  }
}
