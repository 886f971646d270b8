package dev.svals.dense.internal.vectors;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Argsort;
import dev.svals.dense.internal.matrix.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Divide and conquer for the singular vectors of a bidiagonal matrix (Gu and Eisenstat; DBDSDC in
 * its compact form). They are never formed whole: the tree of merges is stored in O(n log n)
 * numbers, and multiplies just the columns that are wanted. Its own values only order the vectors.
 */
public final class DivideAndConquer {
  /** Parts of at most this many rows are solved side by side, each on one thread. */
  private static final int OWN_ROWS = 256;

  private final double[] diagonal;
  private final double[] offDiagonal;

  /** The merge at each middle row. */
  private final DivideAndConquerMerge[] merges;

  /** The slots by falling value. */
  private final int[] order;

  private final DivideAndConquerMerge.Parts parts;

  /** Solves a matrix of at least one row. */
  public DivideAndConquer(Bidiagonal matrix, ThreadTeam team) {
    int n = matrix.order();
    diagonal = new double[n];
    offDiagonal = new double[n];
    for (int i = 0; i < n; i++) {
      diagonal[i] = matrix.diagonal(i);
      offDiagonal[i] = i < n - 1 || matrix.isWide() ? matrix.superdiagonal(i) : 0;
    }
    Scale scale = Scale.of(Math.max(Rows.largest(diagonal, 0, n), Rows.largest(offDiagonal, 0, n)));
    scale.apply(diagonal, 0, n);
    scale.apply(offDiagonal, 0, n);
    merges = new DivideAndConquerMerge[n];
    parts =
        new DivideAndConquerMerge.Parts(new double[n + 1], new double[n + 1], new double[n + 1]);
    Arrays.fill(parts.first(), 1);
    Arrays.fill(parts.last(), 1);
    // A square matrix gets a column of zeros, whose slot no other vector then touches.
    List<Span> small = new ArrayList<>();
    listSmall(new Span(0, n), small);
    team.forEach(small.size(), k -> solve(small.get(k), 0, team.alone()));
    solve(new Span(0, n), OWN_ROWS, team);
    order = Argsort.descending(Arrays.copyOf(parts.values(), n));
  }

  /**
   * Sets the columns of a zero matrix to left or right vectors. It needs a row more than they are
   * long.
   *
   * @param indices the indices of their values, counted from the largest
   */
  public void vectors(Span indices, boolean left, double[][] x, ThreadTeam team) {
    VectorBlock columnBlock = new VectorBlock(x, indices.size(), merges.length, left);
    Span all = new Span(0, merges.length);
    merges[middle(all)].seed(columnBlock, Arrays.copyOfRange(order, indices.from(), indices.to()));
    applyBelow(all, columnBlock, team);
  }

  private void applyBelow(Span rows, VectorBlock columnBlock, ThreadTeam team) {
    team.checkpoint();
    for (Span part : halves(rows)) {
      merges[middle(part)].apply(columnBlock);
      applyBelow(part, columnBlock, team);
    }
  }

  /** Solves some rows, unless they are at most this many and solved already. */
  private void solve(Span rows, int solved, ThreadTeam team) {
    if (rows.size() > solved) {
      for (Span part : halves(rows)) {
        solve(part, solved, team);
      }
      int middle = middle(rows);
      merges[middle] =
          new DivideAndConquerMerge(
              parts, rows, middle, diagonal[middle], offDiagonal[middle], team);
    }
  }

  private static void listSmall(Span rows, List<Span> small) {
    if (rows.size() <= OWN_ROWS) {
      small.add(rows);
    } else {
      halves(rows).forEach(part -> listSmall(part, small));
    }
  }

  private static int middle(Span rows) {
    return rows.cut(1, 2);
  }

  /** Returns the parts above and below the middle row that are not empty. */
  private static List<Span> halves(Span rows) {
    Span above = new Span(rows.from(), middle(rows));
    Span below = new Span(middle(rows) + 1, rows.to());
    return above.size() == 0
        ? List.of()
        : below.size() == 0 ? List.of(above) : List.of(above, below);
  }
}
