package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.solver.Options;
import dev.svals.svd.internal.fitting.FitStream;
import dev.svals.svd.internal.fitting.Model;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LeastSquares} fit to rows that arrive one by one, in memory that does not grow with
 * them.
 *
 * <pre>{@code
 * LeastSquaresAccumulator line = new LeastSquaresAccumulator();
 * for (Point point : points) {
 *   line.addRow(new double[] {1, point.x()}, point.y());
 * }
 * double[] coefficients = line.fit().solution();
 * }</pre>
 *
 * <p>An instance is not thread-safe. A row that is refused leaves it as it was; an interrupt while
 * it takes one leaves it unusable.
 */
public final class LeastSquaresAccumulator {
  private final Model model;
  private @Nullable FitStream stream;

  /** Starts with no rows. The first one sets their length, and the number of right sides. */
  public LeastSquaresAccumulator() {
    this(Options.defaults());
  }

  /** The same with the solver's options. Refinement is refused, as it would need the rows again. */
  public LeastSquaresAccumulator(Options options) {
    this(FitOptions.defaults().withSolver(options));
  }

  /** The same with an intercept or a ridge. Weights are refused: they come with their rows. */
  public LeastSquaresAccumulator(FitOptions options) {
    model = Checks.requirePresent(options, "options").model;
    if (model.solver().refinement()) {
      throw new IllegalArgumentException("refinement needs the rows again: use LeastSquares.of");
    }
    if (options.weights != null) {
      throw new IllegalArgumentException(
          "a stream takes weights with its rows: use addWeightedRow");
    }
  }

  /** Adds a row of the design, and its entry of each right side. Neither array is kept. */
  public void addRow(double[] row, double... b) {
    addWeightedRow(1, row, b);
  }

  /**
   * The same with a {@linkplain FitOptions#withWeights weight}. A weight of zero drops the row.
   *
   * @throws IllegalArgumentException if the weight is negative or not finite
   */
  public void addWeightedRow(double weight, double[] row, double... b) {
    if (!FitOptions.isFiniteAndNotNegative(weight)) {
      throw FitOptions.refusal("weight", weight);
    }
    if (Checks.requirePresent(row, "row").length == 0 && !model.intercept()) {
      throw new IllegalArgumentException("row is empty");
    }
    if (Checks.requirePresent(b, "b").length == 0) {
      throw new IllegalArgumentException("b is empty");
    }
    FitStream rows = stream != null ? stream : new FitStream(row.length, b.length, model);
    rows.add(row, b, weight);
    stream = rows;
  }

  /**
   * Returns the fit to the rows so far. More may be added afterwards.
   *
   * @throws IllegalStateException if there are none of positive weight
   */
  public LeastSquares fit() {
    if (stream == null || stream.isEmpty()) {
      throw new IllegalStateException("a fit needs at least one row of positive weight");
    }
    return new LeastSquares(stream.fit());
  }
}
