package dev.svals.dense.internal.stream;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.dense.internal.matrix.Scale;

/**
 * The powers of two in which columns are centred, so that neither a mean nor a distance from it
 * leaves the normal range. The exponents are multiples of 120: most data has the unit 1, and a
 * stream seldom changes it.
 */
public final class ColumnUnits {
  private static final int STEP = 120;
  private static final int FARTHEST = 8 * STEP;

  /** The exponents of the means, and those of the distances from them. */
  final int[] ofMeans;

  final int[] ofDistances;

  private final int common;

  /**
   * Chooses the units for columns with these ranges.
   *
   * @param apart whether the distances may differ in their units, as they will be standardized
   */
  public ColumnUnits(ColumnRanges ranges, boolean apart) {
    double spread = 0;
    for (int j = 0; j < ranges.columns(); j++) {
      spread = Math.max(spread, ranges.spread(j));
    }
    common = apart ? 0 : stepOf(spread);
    ofMeans = new int[ranges.columns()];
    ofDistances = new int[ranges.columns()];
    for (int j = 0; j < ofMeans.length; j++) {
      double magnitude = ranges.magnitude(j);
      ofMeans[j] = stepOf(apart ? magnitude : Math.max(magnitude, spread));
      ofDistances[j] = apart ? ofMeans[j] : common;
    }
  }

  /** Returns the scale that is taken out of all distances; none if they are apart. */
  public Scale scale() {
    return new Scale(common);
  }

  /** Returns what takes an entry of a column to the unit of its mean. */
  public double toMean(int column) {
    return Wide.scale(1, -ofMeans[column]);
  }

  /**
   * Returns what takes a distance from there to its own unit. Only a constant column can reach the
   * cap.
   */
  public double toDistance(int column) {
    return Wide.scale(1, Math.min(FARTHEST, ofMeans[column] - ofDistances[column]));
  }

  /** Returns the exponent of the unit for numbers of this size. */
  public static int stepOf(double size) {
    int nearest = Math.floorDiv(Math.getExponent(size) + STEP / 2, STEP) * STEP;
    return size == 0 ? 0 : Math.max(-FARTHEST, Math.min(FARTHEST, nearest));
  }
}
