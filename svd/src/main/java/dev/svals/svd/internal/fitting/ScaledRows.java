package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import java.util.stream.IntStream;

/**
 * A design beside its right sides, scaled without rounding: each column by a power of two of its
 * own, and each row by the power of two in the root of its weight.
 */
final class ScaledRows extends View {
  /** Threads look at about so many entries at a time. */
  private static final int SHARE = 1 << 18;

  /** Units move in steps of so many binary places, so that most data is not scaled at all. */
  private static final int UNIT_STEP = 120;

  /** The exponent of each column's unit. */
  final int[] units;

  final RowWeights weights;

  private final View design;
  private final View sides;
  private final int firstSide;

  /** The powers of two that are still to be taken out, and the columns where they are not 0. */
  private final int[] shifts;

  private final int[] scaled;

  /** Sees as many sides, from a first one on, as there are units for. */
  ScaledRows(View design, View sides, int firstSide, int[] units, RowWeights weights) {
    this(design, sides, firstSide, units, units, weights);
  }

  private ScaledRows(
      View design, View sides, int firstSide, int[] units, int[] shifts, RowWeights weights) {
    super(weights.count, units.length);
    this.design = design;
    this.sides = sides;
    this.firstSide = firstSide;
    this.units = units;
    this.shifts = shifts;
    this.weights = weights;
    scaled = IntStream.range(0, units.length).filter(j -> shifts[j] != 0).toArray();
  }

  /** Returns a matrix with a power of two taken out of each column. */
  static ScaledRows of(View matrix, int[] units) {
    return new ScaledRows(matrix, matrix, 0, units, new RowWeights(matrix.rows(), null));
  }

  /** Returns a matrix whose columns are in these units already. */
  static ScaledRows inUnits(View matrix, int[] units) {
    RowWeights none = new RowWeights(matrix.rows(), null);
    return new ScaledRows(matrix, matrix, 0, units, new int[units.length], none);
  }

  /** Returns the exponent of the unit for numbers with this exponent. */
  static int unitFor(int exponent) {
    return Math.floorDiv(exponent + UNIT_STEP / 2, UNIT_STEP) * UNIT_STEP;
  }

  /** Returns the unit of each column, having checked that the rows that are kept are finite. */
  static int[] unitsOf(View matrix, RowWeights weights, String name, ThreadTeam team) {
    int parts = (int) Math.min(team.size(), 1 + (long) weights.count * matrix.columns() / SHARE);
    double[][] largest = new double[parts][matrix.columns()];
    team.forEach(
        parts,
        p -> measure(matrix, weights, new Span(0, weights.count).part(p, parts, 1), largest[p]));
    int[] units = new int[matrix.columns()];
    for (int j = 0; j < units.length; j++) {
      double size = 0;
      for (double[] part : largest) {
        size = Math.max(size, part[j]);
      }
      for (int k = 0; !Double.isFinite(size); k++) {
        int i = weights.index(k);
        if (!Double.isFinite(matrix.get(i, j))) {
          throw new IllegalArgumentException(
              name + "[" + i + "][" + j + "] is " + matrix.get(i, j));
        }
      }
      units[j] = size == 0 ? 0 : unitFor(Math.getExponent(size));
    }
    return units;
  }

  private static void measure(View matrix, RowWeights weights, Span rows, double[] largest) {
    double[] row = new double[largest.length];
    for (int i = rows.from(); i < rows.to(); i++) {
      matrix.copy(weights.index(i), 0, row.length, row, 0);
      raise(largest, row, weights.factor(i));
    }
  }

  private static void raise(double[] largest, double[] row, double factor) {
    for (int j = 0; j < row.length; j++) {
      double size = Math.abs(row[j]) * factor;
      // Seldom true, and so quicker than a maximum in rows too short for a vector loop.
      if (!(size <= largest[j])) {
        largest[j] = Math.max(largest[j], size);
      }
    }
  }

  /** Returns the power of two that takes a column back to the caller's units, with the weights. */
  int weightedUnit(int column) {
    return units[column] + weights.exponent;
  }

  @Override
  public double get(int row, int column) {
    int i = weights.index(row);
    int side = column - design.columns();
    return Wide.scale(
        side < 0 ? design.get(i, column) : sides.get(i, firstSide + side),
        (long) weights.power(row) - shifts[column]);
  }

  @Override
  public void copy(int row, int column, int count, double[] target, int at) {
    if (count < columns()) {
      super.copy(row, column, count, target, at);
      return;
    }
    int i = weights.index(row);
    design.copy(i, 0, design.columns(), target, at);
    sides.copy(i, firstSide, count - design.columns(), target, at + design.columns());
    long power = weights.power(row);
    for (int k = 0; k < (power == 0 ? scaled.length : count); k++) {
      int j = power == 0 ? scaled[k] : k;
      target[at + j] = Wide.scale(target[at + j], power - shifts[j]);
    }
  }
}
