package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.sparse.internal.matrices.EjmlMatrices;
import dev.svals.svd.internal.fitting.Fit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;

/**
 * The x that minimizes ‖A·x − b‖, whatever units the columns of A are in.
 *
 * <pre>{@code
 * double[] coefficients = LeastSquares.of(design, observations).solution();
 * }</pre>
 *
 * <p>The rank is judged with every column scaled to the length 1, so a fit of full rank does not
 * depend on units. With n = min(rows, columns), a value of that matrix counts as zero up to (16 +
 * 8√n)·2⁻⁵² times the largest. If the rank is less than the number of columns, x is the shortest
 * solution in the caller's units.
 *
 * <p>The solution is as accurate as that of a Householder QR. With {@link Options#withRefinement}
 * it is the exact one for the given doubles, to 14 digits of the largest coefficient of those
 * scaled columns, as long as the condition number is below 10¹²; the residual may be large.
 *
 * <p>The design is a {@code double[][]} or any real EJML matrix; a sparse one takes the time of a
 * dense one. For a stream of rows see {@link LeastSquaresAccumulator}. An instance is immutable.
 * Entries that are not finite, shapes that do not match, a selection and certification end in an
 * {@link IllegalArgumentException}, and a solution that overflows in an {@link
 * ArithmeticException}.
 */
public final class LeastSquares {
  private final Fit fit;

  LeastSquares(Fit fit) {
    this.fit = fit;
  }

  /** Fits the columns of a design to b. */
  public static LeastSquares of(Matrix design, double[] b) {
    return of(design, b, Options.defaults());
  }

  /** The same with some options. */
  public static LeastSquares of(Matrix design, double[] b, Options options) {
    return solve(viewOf(design), viewOf(b), options);
  }

  /** Fits the columns of the design with these rows to b. */
  public static LeastSquares of(double[][] design, double[] b) {
    return of(design, b, Options.defaults());
  }

  /** The same with some options. */
  public static LeastSquares of(double[][] design, double[] b, Options options) {
    return solve(Views.of(design), viewOf(b), options);
  }

  /** Fits the columns of a design to each column of b. */
  public static LeastSquares of(Matrix design, DMatrixRMaj b) {
    return of(design, b, Options.defaults());
  }

  /** The same with some options. */
  public static LeastSquares of(Matrix design, DMatrixRMaj b, Options options) {
    return solve(viewOf(design), Views.of(Checks.requirePresent(b, "b")), options);
  }

  /**
   * Returns x, in a new array.
   *
   * @throws IllegalStateException unless there is exactly one right side
   */
  public double[] solution() {
    requireOneSide("solutions()");
    return fit.solutions().data.clone();
  }

  /** Returns a new matrix with the x of each right side as a column. */
  public DMatrixRMaj solutions() {
    return fit.solutions().copy();
  }

  /**
   * Returns ‖A·x − b‖ at its minimum, which is infinite if it overflows.
   *
   * @throws IllegalStateException unless there is exactly one right side
   */
  public double residualNorm() {
    requireOneSide("residualNorms()");
    return fit.residuals()[0];
  }

  /** Returns that norm for each right side, in a new array. */
  public double[] residualNorms() {
    return fit.residuals().clone();
  }

  /** Returns the rank of the design, as it was judged. */
  public int rank() {
    return fit.rank();
  }

  /**
   * Returns σ_max/σ_min of the design with columns of length 1, which may be infinite. From 400
   * columns on, one below 10¹⁰ is found only to within 10%.
   */
  public double conditionNumber() {
    return fit.condition();
  }

  /** Returns options, unless they ask for what a fit does not have. */
  static Options checked(Options options) {
    if (Checks.requirePresent(options, "options").certification()
        || !options.selection().equals(Selection.all())) {
      throw new IllegalArgumentException("a fit takes neither a selection nor certification");
    }
    return options;
  }

  private static LeastSquares solve(View design, View b, Options options) {
    if (b.rows() != design.rows()) {
      throw new IllegalArgumentException(
          "b has " + b.rows() + " rows, and the design " + design.rows());
    }
    return new LeastSquares(Fit.of(design, b, checked(options)));
  }

  private static View viewOf(Matrix design) {
    if (EjmlMatrices.isComplex(Checks.requirePresent(design, "design"))) {
      throw new IllegalArgumentException("the design is complex, and only real ones are fitted");
    }
    return EjmlMatrices.isSparse(design)
        ? EjmlMatrices.viewOf(EjmlMatrices.sparse(design), design.getNumRows())
        : EjmlMatrices.dense(design);
  }

  private static View viewOf(double[] b) {
    return Views.of(Checks.requireFinite(Checks.requirePresent(b, "b"), "b"), b.length, 1);
  }

  private void requireOneSide(String instead) {
    if (fit.residuals().length != 1) {
      throw new IllegalStateException(
          "there are " + fit.residuals().length + " right sides: use " + instead);
    }
  }
}
