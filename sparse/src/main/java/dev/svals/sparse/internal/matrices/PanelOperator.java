package dev.svals.sparse.internal.matrices;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cache-blocked sparse product for a matrix with no long row or column, cut across its long side
 * into panels. A panel's entries are in the order of the short side, so short blocks are walked
 * from end to end. Only the panel's own rows of a long block are accessed at random: those stay in
 * the cache, for both products of a step.
 */
final class PanelOperator extends Operator {
  /** The most rows of a panel (the "sparse" benchmark). Three times as many must fit a char. */
  private static final int PANEL = 1 << 13;

  /** The sums are plain, so none may have more terms than this many times the root of the order. */
  private static final double TERMS_PER_ROOT = 0.5;

  /**
   * Each part of the panels sums a short block of its own, from this many entries for each index or
   * more.
   */
  private static final int LEAST_PER_INDEX = 8;

  private static final int MOST_PARTS = 8;

  private final boolean wide;
  private final int height;

  /**
   * Where each panel's entries start, and each entry's offset in a short block and in the panel's
   * row block.
   */
  private final int[] starts;

  private final int[] indices;
  private final char[] own;
  private final double[] values;
  private final double[][] sums;
  private final double[][] rowBlocks;

  /** Takes the columns of a matrix with this many rows, which must suit it. */
  PanelOperator(CompressedMatrix byColumn, int rows) {
    super(rows, byColumn.count());
    wide = rows < columns;
    CompressedMatrix compressed = wide ? byColumn.transposed(rows) : byColumn;
    int parts = parts(byColumn, rows);
    int length = Math.max(rows, columns);
    int panels = Rows.roundUp((length - 1) / PANEL + 1, parts);
    height = (length - 1) / panels + 1;
    starts = new int[panels + 1];
    for (int k = 0; k < compressed.entries(); k++) {
      starts[compressed.indices()[k] / height + 1]++;
    }
    for (int panel = 0; panel < panels; panel++) {
      starts[panel + 1] += starts[panel];
    }
    indices = new int[compressed.entries()];
    own = new char[indices.length];
    values = new double[indices.length];
    int[] next = starts.clone();
    for (int outer = 0; outer < compressed.count(); outer++) {
      for (int k = compressed.starts()[outer]; k < compressed.starts()[outer + 1]; k++) {
        int at = next[compressed.indices()[k] / height]++;
        indices[at] = WIDTH * outer;
        own[at] = (char) (WIDTH * (compressed.indices()[k] % height));
        values[at] = compressed.values()[k];
      }
    }
    sums = new double[parts][WIDTH * compressed.count()];
    rowBlocks = new double[parts][WIDTH * height];
  }

  /** Returns whether a matrix has enough entries for this, and no row or column with too many. */
  static boolean suits(CompressedMatrix byColumn, int rows) {
    return parts(byColumn, rows) > 1
        && byColumn.longest(rows) <= TERMS_PER_ROOT * Math.sqrt(Math.min(rows, byColumn.count()));
  }

  /** The shape alone decides, so threads change no bit. */
  private static int parts(CompressedMatrix byColumn, int rows) {
    int perIndex = byColumn.entries() / Math.max(1, Math.min(rows, byColumn.count()));
    return Integer.highestOneBit(Math.min(MOST_PARTS, perIndex / LEAST_PER_INDEX));
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    if (transposed == wide) {
      pass(x, y, null, team);
    } else {
      pass(null, x, y, team);
    }
  }

  @Override
  public void multiplyTwice(
      boolean transposed, double[] x, double[] y, double[] z, ThreadTeam team) {
    if (transposed == wide) {
      pass(x, y, z, team);
    } else {
      super.multiplyTwice(transposed, x, y, z, team);
    }
  }

  @Override
  public double work() {
    return CostModel.ofSparseProduct(values.length, rows, columns);
  }

  /** Multiplies a short block into the long one, or the long one into a short one, or does both. */
  private void pass(
      double @Nullable [] from, double[] block, double @Nullable [] to, ThreadTeam team) {
    int parts = sums.length;
    int panels = (starts.length - 1) / parts;
    team.forEachFromBothEnds(
        parts,
        p -> {
          Arrays.fill(sums[p], 0);
          for (int panel = p * panels; panel < (p + 1) * panels; panel++) {
            int first = (int) Math.min(block.length, (long) panel * rowBlocks[p].length);
            int count = Math.min(rowBlocks[p].length, block.length - first);
            if (from == null) {
              System.arraycopy(block, first, rowBlocks[p], 0, count);
            } else {
              multiplyPanel(from, rowBlocks[p], panel);
            }
            if (to == null) {
              System.arraycopy(rowBlocks[p], 0, block, first, count);
            } else {
              multiplyPanelTransposed(rowBlocks[p], sums[p], panel);
            }
          }
        });
    if (to != null) {
      team.forEachFromBothEnds(parts, p -> total(to, new Span(0, to.length).part(p, parts, 1)));
    }
  }

  private void total(double[] block, Span part) {
    Arrays.fill(block, part.from(), part.to(), 0);
    for (double[] sum : sums) {
      Rows.addMultiple(block, 1, sum, part.from(), part.to());
    }
  }

  private void multiplyPanel(double[] block, double[] rowBlock, int panel) {
    Arrays.fill(rowBlock, 0);
    for (int k = starts[panel], end = starts[panel + 1]; k < end; k++) {
      add(rowBlock, own[k], values[k], block, indices[k]);
    }
  }

  private void multiplyPanelTransposed(double[] rowBlock, double[] block, int panel) {
    for (int k = starts[panel], end = starts[panel + 1]; k < end; k++) {
      add(block, indices[k], values[k], rowBlock, own[k]);
    }
  }

  private static void add(double[] target, int at, double entry, double[] source, int from) {
    double x2 = source[from + 2];
    double x1 = source[from + 1];
    double x0 = source[from];
    target[at + 2] += entry * x2;
    target[at + 1] += entry * x1;
    target[at] += entry * x0;
  }
}
