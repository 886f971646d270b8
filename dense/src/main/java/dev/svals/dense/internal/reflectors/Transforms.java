package dev.svals.dense.internal.reflectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The factors of A = L₁·L₂ ⋯ B ⋯ R₂ᵀ·R₁ᵀ, in the order in which a reduction finds them.
 *
 * @param left those that act on the columns of A
 * @param right those that act on its rows
 */
public record Transforms(List<Orthogonal> left, List<Orthogonal> right) {
  /** Starts with none. */
  public Transforms() {
    this(new ArrayList<>(), new ArrayList<>());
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
