package dev.svals.dense.internal.householder;

import dev.svals.core.internal.runtime.ThreadTeam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stored factors of A = L₁·L₂ ⋯ B ⋯ R₂ᵀ·R₁ᵀ, and the back-transformation by them (DORMBR).
 *
 * @param left those that act on the columns of A
 * @param right those that act on its rows
 */
public record OrthogonalFactors(List<OrthogonalFactor> left, List<OrthogonalFactor> right) {
  /** Starts with none. */
  public OrthogonalFactors() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  /** Multiplies this many leading columns of X by the product of the factors of one side. */
  public void backTransform(boolean ofLeft, double[][] x, int width, ThreadTeam team) {
    List<OrthogonalFactor> factors = ofLeft ? left : right;
    for (int k = factors.size() - 1; k >= 0; k--) {
      team.checkpoint();
      factors.get(k).apply(x, width);
    }
  }

  /** Notes that column j of what is reduced was column order[j] before. */
  public void addColumnOrder(int[] order) {
    right.add(
        (x, width) -> {
          double[][] before = Arrays.copyOf(x, order.length);
          for (int j = 0; j < order.length; j++) {
            x[order[j]] = before[j];
          }
        });
  }
}
