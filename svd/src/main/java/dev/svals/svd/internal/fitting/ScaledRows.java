package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.stream.ColumnUnits;
import java.util.stream.IntStream;

/** A design beside its right sides, each column in a unit that is a power of two. */
final class ScaledRows extends View {
  /** Threads look at about so many entries at a time. */
  private static final int SHARE = 1 << 18;

  /** The exponent of each column's unit. */
  final int[] units;

  private final View design;
  private final View sides;
  private final int firstSide;
  private final int[] scaled;

  /**
   * Sees so many rows, of which those past the design's are zero, and the sides from a first one
   * on.
   */
  ScaledRows(int rows, View design, View sides, int firstSide, int[] units) {
    super(rows, units.length);
    this.design = design;
    this.sides = sides;
    this.firstSide = firstSide;
    this.units = units;
    scaled = IntStream.range(0, units.length).filter(j -> units[j] != 0).toArray();
  }

  /** Returns the unit of each column, having checked that its entries are finite. */
  static int[] unitsOf(View matrix, String name, ThreadTeam team) {
    int parts = (int) Math.min(team.size(), 1 + (long) matrix.rows() * matrix.columns() / SHARE);
    double[][] largest = new double[parts][matrix.columns()];
    team.forEach(
        parts, p -> measure(matrix, new Span(0, matrix.rows()).part(p, parts, 1), largest[p]));
    int[] units = new int[matrix.columns()];
    for (int j = 0; j < units.length; j++) {
      double size = 0;
      for (double[] part : largest) {
        size = Math.max(size, part[j]);
      }
      for (int i = 0; !Double.isFinite(size); i++) {
        if (!Double.isFinite(matrix.get(i, j))) {
          throw new IllegalArgumentException(
              name + "[" + i + "][" + j + "] is " + matrix.get(i, j));
        }
      }
      units[j] = ColumnUnits.stepOf(size);
    }
    return units;
  }

  private static void measure(View matrix, Span rows, double[] largest) {
    double[] row = new double[largest.length];
    for (int i = rows.from(); i < rows.to(); i++) {
      matrix.copy(i, 0, row.length, row, 0);
      raise(largest, row);
    }
  }

  private static void raise(double[] largest, double[] row) {
    for (int j = 0; j < row.length; j++) {
      largest[j] = Math.max(largest[j], Math.abs(row[j]));
    }
  }

  @Override
  public double get(int row, int column) {
    int side = column - design.columns();
    return row >= design.rows()
        ? 0
        : Wide.scale(
            side < 0 ? design.get(row, column) : sides.get(row, firstSide + side), -units[column]);
  }

  @Override
  public void copy(int row, int column, int count, double[] target, int at) {
    if (count < columns() || row >= design.rows()) {
      super.copy(row, column, count, target, at);
      return;
    }
    design.copy(row, 0, design.columns(), target, at);
    sides.copy(row, firstSide, count - design.columns(), target, at + design.columns());
    for (int j : scaled) {
      target[at + j] = Wide.scale(target[at + j], -units[j]);
    }
  }
}
