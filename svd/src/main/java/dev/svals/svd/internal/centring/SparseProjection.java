package dev.svals.svd.internal.centring;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.IndexSet;
import dev.svals.sparse.internal.matrices.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Projects sparse rows on the principal axes, each by itself and at the cost of its own entries.
 *
 * <p>The means of most columns are subtracted from the scores, as one sum that all rows share. That
 * would cancel for a column whose mean is far above its deviation. There a row's entry is centred
 * first, and the centred zeros between its entries are added from a segment tree of their sums.
 */
public final class SparseProjection {
  /** Threads take rows with about this many products at a time. */
  private static final int PRODUCTS_PER_TASK = 1 << 16;

  private final Centring centring;
  private final IndexSet columns;
  private final DMatrixRMaj axes;
  private final int count;
  private final int threads;

  /** The columns that are far from zero. */
  private final int[] far;

  /** Node i sums the nodes 2i and 2i + 1. The leaves are the scores of the far columns' zeros. */
  private final double[][] tree;

  /** The scores of zeros in all other columns. */
  private final double[] offsets;

  /** Compensated sums, one for each axis. */
  private static final class Sums {
    final double[] high;
    final double[] low;

    Sums(int count) {
      high = new double[count];
      low = new double[count];
    }

    void add(double factor, double[] terms, int from) {
      for (int c = 0; c < high.length; c++) {
        double term = factor * terms[from + c];
        double next = high[c] + term;
        low[c] += Exact.sumError(high[c], term, next);
        high[c] = next;
      }
    }
  }

  /** Takes the centring of some columns, and the axes with a row for each. They are 0 elsewhere. */
  public SparseProjection(Centring centring, IndexSet columns, DMatrixRMaj axes, int threads) {
    this.centring = centring;
    this.columns = columns;
    this.axes = axes;
    this.threads = threads;
    count = axes.numCols;
    far = IntStream.range(0, axes.numRows).filter(centring::isFarFromZero).toArray();
    tree = new double[2 * far.length][count];
    for (int node = tree.length - 1; node > 0; node--) {
      for (int c = 0; c < count; c++) {
        tree[node][c] =
            node < far.length
                ? tree[2 * node][c] + tree[2 * node + 1][c]
                : centring.apply(far[node - far.length], 0) * axes.get(far[node - far.length], c);
      }
    }
    Sums near = new Sums(count);
    for (int j = 0; j < axes.numRows; j++) {
      if (!centring.isFarFromZero(j)) {
        near.add(centring.apply(j, 0), axes.data, j * count);
      }
    }
    offsets = new double[count];
    Arrays.setAll(offsets, c -> near.high[c] + near.low[c]);
  }

  /** Returns the scores of some rows. They may have overflowed. */
  public DMatrixRMaj scores(SparseMatrix rows) {
    int stored = rows.rows().size();
    CompressedMatrix byRow = rows.stored().transposed(stored);
    int[] fitted = new int[rows.columns().size()];
    Arrays.setAll(fitted, p -> columns.positionOf(rows.columns().get(p)));
    DMatrixRMaj scores = IndexSet.vectors(stored, count);
    int parts = (int) Math.min(stored, 1 + (long) byRow.entries() * count / PRODUCTS_PER_TASK);
    new ThreadTeam(threads)
        .forEach(
            parts,
            p -> {
              Sums sums = new Sums(count);
              Span part = new Span(0, stored).part(p, parts, 1);
              for (int i = part.from(); i < part.to(); i++) {
                sum(byRow, new Span(byRow.starts()[i], byRow.starts()[i + 1]), fitted, sums);
                store(sums, scores.data, i * count);
              }
            });
    Sums sums = new Sums(count);
    double[] ofEmptyRow = new double[count];
    sum(byRow, new Span(0, 0), fitted, sums);
    store(sums, ofEmptyRow, 0);
    return rows.rows().scatter(scores, ofEmptyRow);
  }

  /** Sums the scores of the row with some entries, given the fitted column for each stored one. */
  private void sum(CompressedMatrix byRow, Span entries, int[] fitted, Sums sums) {
    System.arraycopy(offsets, 0, sums.high, 0, count);
    Arrays.fill(sums.low, 0);
    int nextFar = 0;
    for (int k = entries.from(); k < entries.to(); k++) {
      int j = fitted[byRow.indices()[k]];
      double entry = byRow.values()[k];
      if (j < 0 || entry == 0) {
        continue;
      }
      if (nextFar < far.length && centring.isFarFromZero(j)) {
        int at = far[nextFar] == j ? nextFar : Arrays.binarySearch(far, j);
        addZeros(nextFar, at, sums);
        nextFar = at + 1;
        sums.add(centring.apply(j, entry), axes.data, j * count);
      } else {
        sums.add(centring.scaled(j, entry), axes.data, j * count);
      }
    }
    addZeros(nextFar, far.length, sums);
  }

  /** Adds the scores of zeros in a range of the far columns. */
  private void addZeros(int from, int to, Sums sums) {
    for (int left = from + far.length, right = to + far.length;
        left < right;
        left = (left + 1) / 2, right /= 2) {
      if (left % 2 == 1) {
        sums.add(1, tree[left], 0);
      }
      if (right % 2 == 1) {
        sums.add(1, tree[right - 1], 0);
      }
    }
  }

  private void store(Sums sums, double[] scores, int at) {
    int exponent = centring.scale().exponent();
    for (int c = 0; c < count; c++) {
      scores[at + c] = Wide.scale(sums.high[c] + sums.low[c], exponent) + 0.0;
    }
  }
}
