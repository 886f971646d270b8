package dev.svals.dense;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.driver.DensePlanner;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.CheckedStream;
import dev.svals.dense.internal.stream.RowSummary;
import dev.svals.dense.internal.stream.RunningMean;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import org.ejml.data.DMatrixRMaj;

/**
 * Singular values of a matrix that arrives row by row, and need never be held whole.
 *
 * <pre>{@code
 * RowAccumulator accumulator = new RowAccumulator(columns);
 * for (double[] row : source) {
 *   accumulator.addRow(row);
 * }
 * double[] values = accumulator.singularValues();
 * }</pre>
 *
 * <p>It keeps the triangular factor R of a Householder QR, in O(columns²) memory. It forms no Gram
 * matrix, so small values survive: the accuracy is that of {@link DenseSingularValues}, also for
 * refined and certified values, as long as everything that is merged in has such options too.
 *
 * <p>An instance is not thread-safe: give each thread its own, and {@link #merge} them. Rows that
 * are refused leave it as it was; an interrupt while it takes rows leaves it unusable. A read that
 * is interrupted changes nothing.
 */
public final class RowAccumulator {
  private final Options options;
  private final RowSummary summary;
  private final CheckedStream stream;

  /** Creates an empty accumulator for rows of this length. */
  public RowAccumulator(int columns) {
    this(columns, Options.defaults());
  }

  /** Creates an empty accumulator that works, and later solves, with these options. */
  public RowAccumulator(int columns, Options options) {
    this(columns, options, false);
  }

  private RowAccumulator(int columns, Options options, boolean centered) {
    if (columns < 1) {
      throw new IllegalArgumentException("columns must be at least 1, not " + columns);
    }
    this.options = Checks.requirePresent(options, "options");
    boolean doubleDouble = DensePlanner.isDoubleDouble(DenseRequest.ofValues(options));
    if (centered && doubleDouble) {
      throw new IllegalArgumentException("centring rounds, so it cannot be refined or certified");
    }
    summary =
        new RowSummary(
            columns,
            centered
                ? RowSummary.Kind.CENTRED
                : doubleDouble ? RowSummary.Kind.DOUBLE_DOUBLE : RowSummary.Kind.PLAIN);
    stream = new CheckedStream(summary, options.threads());
  }

  /**
   * Creates an empty accumulator that stands for its rows with each column's mean subtracted, as
   * principal components need them. However large a mean is, it costs no accuracy.
   *
   * @throws IllegalArgumentException if the options ask for refinement or certification
   */
  public static RowAccumulator centered(int columns, Options options) {
    return new RowAccumulator(columns, options, true);
  }

  /** Returns the length of a row. */
  public int columns() {
    return summary.columns();
  }

  /** Returns the number of rows so far. */
  public long rows() {
    return summary.rows();
  }

  /**
   * Returns the mean of each column so far, in a new array.
   *
   * @throws IllegalStateException unless this accumulator is {@link #centered}
   */
  public double[] means() {
    RunningMean mean = summary.mean();
    if (mean == null) {
      throw new IllegalStateException("no means: use RowAccumulator.centered");
    }
    return mean.rounded();
  }

  /** Adds a row. The array is not kept. */
  public void addRow(double[] row) {
    stream.add(Views.of(Checks.requirePresent(row, "row"), 1, row.length));
  }

  /** Adds a block of rows. The matrix is not kept. */
  public void addRows(DMatrixRMaj block) {
    stream.add(Views.of(block));
  }

  /** Adds the rows of another accumulator, which stays as it is. Both or neither are centered. */
  public void merge(RowAccumulator other) {
    if (Checks.requirePresent(other, "other").columns() != columns()) {
      throw new IllegalArgumentException(
          "other has " + other.columns() + " columns, not " + columns());
    }
    if ((other.summary.mean() == null) != (summary.mean() == null)) {
      throw new IllegalArgumentException("one accumulator is centered, and the other is not");
    }
    stream.merge(other.stream);
  }

  /** Returns the min(rows, columns) singular values so far, descending, or those selected. */
  public double[] singularValues() {
    return SingularValues.solve(bidiagonal(), options).values();
  }

  /** Returns the same values and their right vectors. The left ones would need the rows. */
  public Decomposition decompose() {
    return new Decomposition(
        stream.summary().decompose(DenseRequest.ofVectors(options, false)), true, options);
  }

  /** Returns a bidiagonal matrix with the singular values of the rows so far. */
  public Bidiagonal bidiagonal() {
    return stream.summary().reduce(DenseRequest.ofValues(options)).bidiagonal();
  }

  /**
   * Returns min(rows, columns) rows that stand for all so far: added to another accumulator that is
   * not centered, as on another machine, they give the same singular values up to rounding. They
   * are R, or with fewer rows than columns the rows themselves.
   */
  public DMatrixRMaj compressedRows() {
    return stream.summary().compressed(stream.team());
  }
}
