package dev.svals.cli.internal.reports;

import dev.svals.solver.Pass;
import dev.svals.solver.PassListener;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds in a trace how the slowest value converges: the last off-diagonal entries of the longest
 * run of passes over one block.
 */
public final class Convergence implements PassListener {
  /** Runs are cut here, so that linear convergence leaves room in the plot for the faster kinds. */
  private static final int MOST_PASSES = 40;

  private List<Pass> current = new ArrayList<>();
  private List<Pass> longest = current;

  @Override
  public void passed(Pass pass) {
    if (!current.isEmpty()
        && (current.get(0).firstRow() != pass.firstRow() || current.get(0).rows() != pass.rows())) {
      current = new ArrayList<>();
    }
    double entry = pass.lastOffDiagonal();
    // A logarithmic axis has no place for the other entries.
    if (entry > 0 && Double.isFinite(entry) && current.size() < MOST_PASSES) {
      current.add(pass);
    }
    longest = current.size() > longest.size() ? current : longest;
  }

  Curve curve() {
    return new Curve(longest.stream().mapToDouble(Pass::lastOffDiagonal).toArray(), 1);
  }
}
