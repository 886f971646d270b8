package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.solver.Options;
import dev.svals.svd.internal.fitting.FitStream;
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
  private final Options options;
  private @Nullable FitStream stream;

  /** Starts with no rows. The first one sets their length, and the number of right sides. */
  public LeastSquaresAccumulator() {
    this(Options.defaults());
  }

  /** The same with some options. Refinement is refused, as it would need the rows again. */
  public LeastSquaresAccumulator(Options options) {
    if (LeastSquares.checked(options).refinement()) {
      throw new IllegalArgumentException("refinement needs the rows again: use LeastSquares.of");
    }
    this.options = options;
  }

  /** Adds a row of the design, and its entry of each right side. Neither array is kept. */
  public void addRow(double[] row, double... b) {
    if (Checks.requirePresent(row, "row").length == 0
        || Checks.requirePresent(b, "b").length == 0) {
      throw new IllegalArgumentException(row.length == 0 ? "row is empty" : "b is empty");
    }
    FitStream rows = stream != null ? stream : new FitStream(row.length, b.length, options);
    rows.add(row, b);
    stream = rows;
  }

  /**
   * Returns the fit to the rows so far. More may be added afterwards.
   *
   * @throws IllegalStateException if there are none
   */
  public LeastSquares fit() {
    if (stream == null) {
      throw new IllegalStateException("a fit needs at least one row");
    }
    return new LeastSquares(stream.fit());
  }
}
