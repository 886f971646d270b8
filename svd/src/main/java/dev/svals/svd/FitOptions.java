package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.svd.internal.fitting.Model;
import org.jspecify.annotations.Nullable;

/**
 * The model of a {@link LeastSquares} fit, which minimizes Σ wᵢ·(aᵢ·x + intercept − bᵢ)² + λ‖x‖².
 * Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * FitOptions options = FitOptions.defaults().withIntercept(true).withRidge(2.5);
 * }</pre>
 */
public final class FitOptions {
  private static final FitOptions DEFAULTS =
      new FitOptions(new Model(false, 0, Options.defaults()), null);

  final Model model;
  final double @Nullable [] weights;

  private FitOptions(Model model, double @Nullable [] weights) {
    this.model = model;
    this.weights = weights;
  }

  /** Returns the options of ordinary least squares: no intercept, no weights and no ridge. */
  public static FitOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets whether an intercept is fitted too. The columns are then centred on their weighted means,
   * which are kept in twice the precision, so a large offset costs no digit of x.
   */
  public FitOptions withIntercept(boolean intercept) {
    return new FitOptions(new Model(intercept, model.ridge(), model.solver()), weights);
  }

  /**
   * Sets the weight of each row's squared residual, as R's {@code lm}, statsmodels' {@code WLS} and
   * scikit-learn take it. A row of weight zero is dropped, and may hold NaN. The array is copied.
   *
   * @throws IllegalArgumentException if a weight is negative or not finite
   */
  public FitOptions withWeights(double[] weights) {
    double[] own = Checks.requirePresent(weights, "weights").clone();
    for (int i = 0; i < own.length; i++) {
      if (!isFiniteAndNotNegative(own[i])) {
        throw refusal("weights[" + i + "]", own[i]);
      }
    }
    return new FitOptions(model, own);
  }

  /**
   * Sets λ, which is the {@code alpha} of scikit-learn's {@code Ridge}. It applies to x in the
   * caller's units, and not to the intercept.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public FitOptions withRidge(double ridge) {
    if (!isFiniteAndNotNegative(ridge)) {
      throw refusal("ridge", ridge);
    }
    return new FitOptions(new Model(model.intercept(), ridge, model.solver()), weights);
  }

  /**
   * Sets the threads, the progress, the method and refinement.
   *
   * @throws IllegalArgumentException if they select values, or ask for certification
   */
  public FitOptions withSolver(Options options) {
    if (Checks.requirePresent(options, "options").certification()
        || !options.selection().equals(Selection.all())) {
      throw new IllegalArgumentException("a fit takes neither a selection nor certification");
    }
    return new FitOptions(new Model(model.intercept(), model.ridge(), options), weights);
  }

  static boolean isFiniteAndNotNegative(double value) {
    return value >= 0 && value < Double.POSITIVE_INFINITY;
  }

  static IllegalArgumentException refusal(String name, double value) {
    return new IllegalArgumentException(name + " must be finite and at least 0, not " + value);
  }
}
