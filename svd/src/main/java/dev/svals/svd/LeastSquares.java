package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Route;
import dev.svals.sparse.internal.matrices.EjmlMatrices;
import dev.svals.svd.internal.fitting.Covariance;
import dev.svals.svd.internal.fitting.Fit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;

/**
 * The x that minimizes ‖A·x − b‖, whatever units the columns of A are in. {@link FitOptions} adds
 * an intercept, weights and a ridge.
 *
 * <pre>{@code
 * LeastSquares fit = LeastSquares.of(design, b, FitOptions.defaults().withIntercept(true));
 * double[] coefficients = fit.solution();
 * double[] errors = fit.standardErrors();
 * }</pre>
 *
 * <p>The rank is judged with every column scaled to the length 1, so a fit of full rank does not
 * depend on units. With n = min(rows, columns), a value of that matrix counts as zero up to (16 +
 * 8√n)·2⁻⁵² times the largest. If the rank is less than the number of columns, x is the shortest
 * solution in the caller's units. The residual comes first, though: where rounding that x would
 * spoil it, x is the shortest for the scaled columns. Likewise, if the intercept would be too large
 * to round, x is the shortest for columns scaled by their norms before centring, and leaves out
 * what is then below the rank tolerance.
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

  /** The same with the solver's options. */
  public static LeastSquares of(Matrix design, double[] b, Options options) {
    return of(design, b, FitOptions.defaults().withSolver(options));
  }

  /** The same with an intercept, weights or a ridge. */
  public static LeastSquares of(Matrix design, double[] b, FitOptions options) {
    return solve(viewOf(design), viewOf(b, options), options);
  }

  /** Fits the columns of the design with these rows to b. */
  public static LeastSquares of(double[][] design, double[] b) {
    return of(design, b, Options.defaults());
  }

  /** The same with the solver's options. */
  public static LeastSquares of(double[][] design, double[] b, Options options) {
    return of(design, b, FitOptions.defaults().withSolver(options));
  }

  /** The same with an intercept, weights or a ridge. */
  public static LeastSquares of(double[][] design, double[] b, FitOptions options) {
    return solve(Views.of(design), viewOf(b, options), options);
  }

  /** Fits the columns of a design to each column of b. */
  public static LeastSquares of(Matrix design, DMatrixRMaj b) {
    return of(design, b, Options.defaults());
  }

  /** The same with the solver's options. */
  public static LeastSquares of(Matrix design, DMatrixRMaj b, Options options) {
    return of(design, b, FitOptions.defaults().withSolver(options));
  }

  /** The same with an intercept, weights or a ridge. */
  public static LeastSquares of(Matrix design, DMatrixRMaj b, FitOptions options) {
    return solve(viewOf(design), Views.of(Checks.requirePresent(b, "b")), options);
  }

  /**
   * Returns x, in a new array. It has an entry for each column of the design, and none for the
   * intercept.
   *
   * @throws IllegalStateException unless there is exactly one right side
   */
  public double[] solution() {
    return onlySide("solutions()").x().clone();
  }

  /** Returns a new matrix with the x of each right side as a column. */
  public DMatrixRMaj solutions() {
    return asColumns(fit.sides().stream().map(Fit.Side::x).toArray(double[][]::new));
  }

  /**
   * Returns the intercept, or 0 if none was fitted.
   *
   * @throws IllegalStateException unless there is exactly one right side
   */
  public double intercept() {
    return onlySide("intercepts()").intercept();
  }

  /** Returns the intercept for each right side, in a new array. */
  public double[] intercepts() {
    return fit.sides().stream().mapToDouble(Fit.Side::intercept).toArray();
  }

  /**
   * Returns √(Σ wᵢ·rᵢ²) for r = A·x + intercept − b, with the very doubles that {@link #solution}
   * and {@link #intercept} return. The ridge's penalty is not part of it. It is infinite if it
   * overflows.
   *
   * <p>It is measured on the rows, in twice the precision. A stream no longer has them, and may be
   * off by (8 + 4√n)·2⁻⁵² × (‖b‖ + Σ‖aⱼ‖·|xⱼ|), for the weighted columns aⱼ.
   *
   * @throws IllegalStateException unless there is exactly one right side
   */
  public double residualNorm() {
    return onlySide("residualNorms()").residual();
  }

  /** Returns that norm for each right side, in a new array. */
  public double[] residualNorms() {
    return fit.sides().stream().mapToDouble(Fit.Side::residual).toArray();
  }

  /**
   * Returns the standard error of each entry of x: the roots of the diagonal of {@link
   * #covariance}, which need not be formed for them. Each call computes them anew.
   *
   * @throws IllegalStateException unless there is exactly one right side, and a degree of freedom
   *     is left
   */
  public double[] standardErrors() {
    onlySide("standardErrorMatrix()");
    return standardErrorMatrix().data;
  }

  /** Returns a new matrix with the standard errors for each right side as a column. */
  public DMatrixRMaj standardErrorMatrix() {
    return asColumns(Covariance.standardErrors(covarianceOfEachSide()));
  }

  /**
   * Returns the standard error of the intercept, or 0 if none was fitted.
   *
   * @throws IllegalStateException unless there is exactly one right side, and a degree of freedom
   *     is left
   */
  public double interceptStandardError() {
    onlySide("interceptStandardErrors()");
    return interceptStandardErrors()[0];
  }

  /** Returns that error for each right side, in a new array. */
  public double[] interceptStandardErrors() {
    return Stream.of(Covariance.standardErrors(covarianceOfEachSide()))
        .mapToDouble(errors -> errors[fit.unknowns()])
        .toArray();
  }

  /**
   * Returns the covariance of x, s²·(AᵀWA)⁻¹, in a new matrix. Each call computes it from the
   * factorization of A, whose columns are centred if there is an intercept. The variance s² is the
   * squared {@link #residualNorm} over the degrees of freedom: the rows, less the rank, less 1 for
   * an intercept. An entry that overflows is infinite.
   *
   * <ul>
   *   <li>Weights are inverse variances up to a common factor, as in R's {@code lm} and
   *       statsmodels' {@code WLS}, and not counts of rows. As in R, a row of weight zero adds no
   *       degree of freedom.
   *   <li>With dependent columns it is the covariance of the x returned. For the shortest x that is
   *       s²·(AᵀWA)⁺, as in statsmodels; R drops columns instead.
   *   <li>With a ridge it is the sampling covariance s²·M⁻¹·AᵀWA·M⁻¹, where M = AᵀWA + λI, and the
   *       trace of the hat matrix takes the place of the rank. It says nothing of the ridge's bias.
   * </ul>
   *
   * @throws IllegalStateException unless there is exactly one right side, and a degree of freedom
   *     is left
   */
  public DMatrixRMaj covariance() {
    onlySide("covariances()");
    return covariances().get(0);
  }

  /** Returns that matrix for each right side. */
  public List<DMatrixRMaj> covariances() {
    return Covariance.matrices(covarianceOfEachSide());
  }

  /** Returns the rank of the design: weighted, centred for an intercept, and without the ridge. */
  public int rank() {
    return fit.rank();
  }

  /**
   * Returns σ_max/σ_min of that design with columns of length 1, which may be infinite. From 400
   * columns on, one below 10¹⁰ is found only to within 10%.
   */
  public double conditionNumber() {
    return fit.condition();
  }

  /** Returns the methods that ran, in the order of their first use. */
  public Route route() {
    return Route.of(fit.steps());
  }

  private static LeastSquares solve(View design, View b, FitOptions options) {
    if (b.rows() != design.rows()) {
      throw new IllegalArgumentException(
          "b has " + b.rows() + " rows, and the design " + design.rows());
    }
    double[] weights = Checks.requirePresent(options, "options").weights;
    if (weights != null && weights.length != design.rows()) {
      throw new IllegalArgumentException(
          "weights has " + weights.length + " entries, and the design " + design.rows() + " rows");
    }
    return new LeastSquares(Fit.of(design, b, weights, options.model));
  }

  private static View viewOf(Matrix design) {
    if (EjmlMatrices.isComplex(Checks.requirePresent(design, "design"))) {
      throw new IllegalArgumentException("the design is complex, and only real ones are fitted");
    }
    return EjmlMatrices.isSparse(design)
        ? EjmlMatrices.viewOf(EjmlMatrices.sparse(design), design.getNumRows())
        : EjmlMatrices.dense(design);
  }

  private static View viewOf(double[] b, FitOptions options) {
    Checks.requirePresent(b, "b");
    // With weights, the entries are checked where the rows of weight zero are dropped.
    boolean weighted = Checks.requirePresent(options, "options").weights != null;
    return Views.of(weighted ? b : Checks.requireFinite(b, "b"), b.length, 1);
  }

  private Fit.Side onlySide(String instead) {
    if (fit.sides().size() != 1) {
      throw new IllegalStateException(
          "there are " + fit.sides().size() + " right sides: use " + instead);
    }
    return fit.sides().get(0);
  }

  private List<Covariance> covarianceOfEachSide() {
    return fit.sides().stream().map(Fit.Side::covariance).toList();
  }

  private DMatrixRMaj asColumns(double[][] columns) {
    DMatrixRMaj matrix = new DMatrixRMaj(fit.unknowns(), columns.length);
    Arrays.setAll(matrix.data, k -> columns[k % columns.length][k / columns.length]);
    return matrix;
  }
}
