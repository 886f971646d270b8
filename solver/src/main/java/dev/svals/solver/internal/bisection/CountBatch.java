package dev.svals.solver.internal.bisection;

import dev.svals.core.internal.arithmetic.Wide;

/**
 * Sturm counts at a batch of shifts μ, row by row, by the stationary qd transform (dstqds): D = q +
 * s and s ← e·s/D − μ. It has as many negative pivots D as there are eigenvalues below μ. LAPACK's
 * DLANEG does that for one shift.
 */
final class CountBatch {
  /** Loops over so many shifts run at full speed, and their state fits the first-level cache. */
  static final int SIZE = 256;

  /** The arrays are padded to whole vectors of this many doubles. */
  private static final int PADDING = 8;

  /** With its header, such an array fills whole cache lines, so that all are aligned alike. */
  private static final int ALIGNMENT = 6;

  /** A sum of q and another double is zero or above 2⁻⁵⁴·q, so this moves only a zero pivot. */
  private static final double RELATIVE_PERTURBATION = 0x1p-110;

  /**
   * A zero pivot and the next put terms into J₁ that cancel. With this perturbation, what rounding
   * leaves of them is too small to pass for an eigenvalue next to the shift.
   */
  private static final double CHECKING_PERTURBATION = 0x1p-80;

  /** The perturbation where q is zero, which is negligible beside the least shift. */
  private static final double ABSOLUTE_PERTURBATION = 0x1p-700;

  final double[] shift;
  final double[] shiftLow;
  final double[] s;
  final double[] sLow;

  /** −ds/dμ. */
  final double[] slope;

  /** J₁(μ) = Σ 1/(λ − μ). */
  final double[] trace;

  /** The sum of the signs of the pivots so far. */
  final double[] signs;

  /** Work arrays, which carry results from one loop of a row to the next. */
  final double[] first;

  final double[] second;
  final double[] third;

  /** The current row, and the factor on the shift that is taken off after it. */
  double q;

  double qLow;
  double e;
  double eLow;
  double weight = 1;

  /** The shifts that the kernels work on. */
  int size;

  private final int capacity;
  private final CountMode mode;
  private final boolean vectors;
  private double relativePerturbation = RELATIVE_PERTURBATION;
  private int rows;
  private int skippedNegatives;

  CountBatch(int capacity, CountMode mode, boolean vectors) {
    this.capacity = capacity;
    this.mode = mode;
    this.vectors = vectors;
    int length = (capacity + PADDING - 1) / PADDING * PADDING + ALIGNMENT;
    shift = new double[length];
    shiftLow = new double[length];
    s = new double[length];
    sLow = new double[length];
    slope = new double[length];
    trace = new double[length];
    signs = new double[length];
    first = new double[length];
    second = new double[length];
    third = new double[length];
  }

  /** Adds a shift that is no smaller than the last. The padding repeats the final one. */
  void add(Wide mu) {
    double high = mu.toDouble();
    double low = mu.lowPart();
    for (int j = size++; j < (size < capacity ? size : shift.length); j++) {
      shift[j] = high;
      shiftLow[j] = low;
      s[j] = -high;
      sLow[j] = -low;
      slope[j] = 1;
    }
  }

  /** Accepts counts that are right only to ε, and makes Newton's steps reliable. */
  void prepareForCheck() {
    relativePerturbation = CHECKING_PERTURBATION;
  }

  /** Returns whether the slopes and traces are computed. */
  boolean hasNewtonSteps() {
    return mode != CountMode.DOUBLE;
  }

  /** Returns what is added to the current row's pivots, so that none is zero. */
  double perturbation() {
    return q * relativePerturbation + ABSOLUTE_PERTURBATION;
  }

  /** Advances every shift by the current row. */
  void advance() {
    rows++;
    if (vectors) {
      VectorCounts.advance(this, mode);
    } else {
      PlainCounts.advance(this, mode);
    }
  }

  /** Counts rows that are left out, and whose pivots are negative at every shift. */
  void addNegativePivots(int pivots) {
    skippedNegatives += pivots;
  }

  /** Returns how many pivots of a shift were negative. */
  int count(int j) {
    if (Double.isNaN(signs[j])) {
      throw new ArithmeticException("a count of the values left the range of doubles");
    }
    return skippedNegatives + (int) Math.round((rows - signs[j]) / 2);
  }
}
