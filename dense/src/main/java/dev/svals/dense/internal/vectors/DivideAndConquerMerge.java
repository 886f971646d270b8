package dev.svals.dense.internal.vectors;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Argsort;
import dev.svals.dense.internal.matrix.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The merge step of divide and conquer (DLASD1, with the deflation of DLASD2): joins the two
 * subproblems above and below a middle row. In the bases of their singular vectors it is an arrow
 * matrix, from which the columns with a negligible z or a repeated pole are deflated. Each row has
 * a slot for one value; a part has one column more than rows, and the slot after its last holds its
 * null vector.
 */
final class DivideAndConquerMerge {
  /** Entries this small beside the largest are dropped, and poles this close are one. */
  private static final double TOLERANCE = EPSILON;

  /** A deflating Givens rotation of two slots, on the right side and perhaps on the left. */
  private record Rotation(int from, int to, double cosine, double sine, boolean bothSides) {}

  private final List<Rotation> rotations = new ArrayList<>();
  private final Parts parts;

  /** The slots that are left for the secular equation, in its order. */
  private int[] active = {};

  private @Nullable SecularEquation equation;

  /**
   * What a merge needs to know of the parts that are solved, for each slot.
   *
   * @param first the first entry of its right vector
   * @param last the last entry of its right vector
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  record Parts(double[] values, double[] first, double[] last) {}

  /**
   * Merges the parts of some rows.
   *
   * @param alpha the middle row's diagonal entry
   * @param beta the entry beside it
   */
  DivideAndConquerMerge(
      Parts parts, Span rows, int middle, double alpha, double beta, ThreadTeam team) {
    this.parts = parts;
    int from = rows.from();
    double largest =
        Math.max(
            Math.max(Math.abs(alpha), Math.abs(beta)), Rows.largest(parts.values, from, rows.to()));
    double factor = Scale.of(largest).factor();
    double[] z = new double[rows.size() + 1];
    for (int slot = from; slot <= rows.to(); slot++) {
      double[] inner = slot <= middle ? parts.last : parts.first;
      z[slot - from] = (slot <= middle ? alpha : beta) * factor * inner[slot];
      inner[slot] = 0;
    }
    rotate(z, from, rows.to(), middle, false);
    if (largest > 0) {
      solve(deflate(rows, middle, z, factor), z, from, factor, team);
    }
  }

  /** Returns the slots that are not deflated: the middle one, and the others by rising value. */
  private int[] deflate(Span rows, int middle, double[] z, double factor) {
    int from = rows.from();
    int[] order = Argsort.descending(Arrays.copyOfRange(parts.values, from, rows.to()));
    int[] slots = new int[rows.size()];
    int count = 0;
    slots[count++] = middle;
    for (int k = order.length - 1; k >= 0; k--) {
      int slot = from + order[k];
      int previous = slots[count - 1];
      if (slot == middle || Math.abs(z[slot - from]) <= TOLERANCE / 2) {
        continue;
      }
      if ((parts.values[slot] - parts.values[previous]) * factor > TOLERANCE) {
        slots[count++] = slot;
      } else if (previous == middle) {
        parts.values[slot] = 0;
        rotate(z, from, slot, middle, false);
      } else {
        rotate(z, from, previous, slot, true);
        slots[count - 1] = slot;
      }
    }
    if (Math.abs(z[middle - from]) < TOLERANCE / 2) {
      z[middle - from] = TOLERANCE / 2;
    }
    return Arrays.copyOf(slots, count);
  }

  /** Moves all of one slot's z into another's. */
  private void rotate(double[] z, int base, int from, int to, boolean bothSides) {
    double norm = Math.hypot(z[from - base], z[to - base]);
    if (z[from - base] == 0 || norm < TOLERANCE * TOLERANCE) {
      return;
    }
    double cosine = z[to - base] / norm;
    double sine = z[from - base] / norm;
    z[to - base] = norm;
    z[from - base] = 0;
    rotations.add(new Rotation(from, to, cosine, sine, bothSides));
    for (double[] row : List.of(parts.first, parts.last)) {
      double moved = row[from];
      row[from] = cosine * moved - sine * row[to];
      row[to] = sine * moved + cosine * row[to];
    }
  }

  private void solve(int[] slots, double[] z, int base, double factor, ThreadTeam team) {
    active = slots;
    double[][] gathered = new double[4][slots.length];
    for (int k = 0; k < slots.length; k++) {
      gathered[0][k] = parts.values[slots[k]] * factor;
      gathered[1][k] = z[slots[k] - base];
      gathered[2][k] = parts.first[slots[k]];
      gathered[3][k] = parts.last[slots[k]];
    }
    equation = new SecularEquation(gathered[0], gathered[1], team);
    double[][] ends = equation.finish(gathered[2], gathered[3], team);
    for (int k = 0; k < slots.length; k++) {
      parts.values[slots[k]] = equation.value(k) / factor;
      parts.first[slots[k]] = Rows.flushed(ends[0][k]);
      parts.last[slots[k]] = Rows.flushed(ends[1][k]);
    }
  }

  /** Sets the columns of a zero matrix to this merge's vectors in some slots. */
  void seed(VectorBlock columnBlock, int[] slots) {
    int[] indices = new int[parts.values.length];
    for (int k = 0; k < active.length; k++) {
      indices[active[k]] = k + 1;
    }
    double[] vector = new double[active.length];
    for (int c = 0; c < slots.length; c++) {
      if (equation == null || indices[slots[c]] == 0) {
        columnBlock.x[slots[c]][c] = 1;
      } else {
        equation.vector(indices[slots[c]] - 1, columnBlock.left, vector);
        for (int k = 0; k < active.length; k++) {
          columnBlock.x[active[k]][c] = vector[k];
        }
      }
    }
    undoRotations(columnBlock);
  }

  /** Multiplies a matrix by that of this merge's vectors. */
  void apply(VectorBlock columnBlock) {
    if (equation != null) {
      columnBlock.multiply(equation, active);
    }
    undoRotations(columnBlock);
  }

  private void undoRotations(VectorBlock columnBlock) {
    for (int r = rotations.size() - 1; r >= 0; r--) {
      Rotation rotation = rotations.get(r);
      if (rotation.bothSides || !columnBlock.left) {
        columnBlock.rotate(rotation.from, rotation.to, rotation.cosine, rotation.sine);
      }
    }
  }
}
