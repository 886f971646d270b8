package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.Sides;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.svd.internal.routes.SvdRequest;

/**
 * How many components a {@link Pca} keeps, and how it treats the columns. Immutable: each {@code
 * with} method returns a changed copy.
 *
 * <pre>{@code
 * PcaOptions options = PcaOptions.share(0.95).withStandardization(true);
 * }</pre>
 */
public final class PcaOptions {
  /** The most components, and the share of the variance that is enough; infinite if none is. */
  private final int count;

  final double share;

  private final boolean standardization;
  private final Options solver;

  private PcaOptions(int count, double share, boolean standardization, Options solver) {
    this.count = count;
    this.share = share;
    this.standardization = standardization;
    this.solver = solver;
  }

  /** Keeps so many components, or all min(rows, columns) if there are fewer. */
  public static PcaOptions components(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("count must be at least 1, not " + count);
    }
    return new PcaOptions(count, Double.POSITIVE_INFINITY, false, Options.defaults());
  }

  /** Keeps the fewest components that explain this share of the variance, which is at most 1. */
  public static PcaOptions share(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException("share must be above 0 and at most 1, not " + share);
    }
    return new PcaOptions(Integer.MAX_VALUE, share, false, Options.defaults());
  }

  /** Sets whether each centred column is also divided by its standard deviation. By default not. */
  public PcaOptions withStandardization(boolean standardization) {
    return new PcaOptions(count, share, standardization, solver);
  }

  /**
   * Sets the threads, the progress and the method.
   *
   * @throws IllegalArgumentException if they select values, or ask for refinement or certification
   */
  public PcaOptions withSolver(Options solver) {
    if (Checks.requirePresent(solver, "solver").refinement() || solver.certification()) {
      throw new IllegalArgumentException("centring rounds, so it cannot be refined or certified");
    }
    if (solver.selection().largestCount() != Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the components are chosen by PcaOptions.components or share, not by a selection");
    }
    return new PcaOptions(count, share, standardization, solver);
  }

  int threads() {
    return solver.threads();
  }

  /** Returns the request for these components. */
  SvdRequest request() {
    return LibraryPolicy.request(
            solver.withSelection(Selection.largest(count)),
            standardization ? SvdRequest.Columns.STANDARDIZED : SvdRequest.Columns.CENTRED,
            Sides.RIGHT)
        .withShare(share);
  }
}
