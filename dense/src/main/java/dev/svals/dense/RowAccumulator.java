package dev.svals.dense;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Checks;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.qr.StreamingQr;
import dev.svals.dense.internal.qr.Triangle;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.internal.runtime.Execution;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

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
 * matrix, so small values survive: the accuracy is that of {@link DenseSingularValues}.
 *
 * <p>An instance is not thread-safe: give each thread its own, and {@link #merge} them. Rows that
 * are refused leave it as it was; an interrupt while it takes rows leaves it unusable.
 */
public final class RowAccumulator {
  private final int columns;
  private final Options options;

  /** The rows themselves, while they are fewer than the columns. */
  private final List<double[]> firstRows = new ArrayList<>();

  private @Nullable StreamingQr qr;
  private @Nullable ThreadTeam lastTeam;
  private long rows;
  private boolean busy;

  /** Creates an empty accumulator for rows of this length. */
  public RowAccumulator(int columns) {
    this(columns, Options.defaults());
  }

  /** Creates an empty accumulator that works, and later solves, with these options. */
  public RowAccumulator(int columns, Options options) {
    if (columns < 1) {
      throw new IllegalArgumentException("columns must be at least 1, not " + columns);
    }
    this.columns = columns;
    this.options = Checks.requirePresent(options, "options");
  }

  /** Returns the length of a row. */
  public int columns() {
    return columns;
  }

  /** Returns the number of rows so far. */
  public long rows() {
    return rows;
  }

  /** Adds a row. The array is not kept. */
  public void addRow(double[] row) {
    add(Views.of(Checks.requirePresent(row, "row"), 1, row.length));
  }

  /** Adds a block of rows. The matrix is not kept. */
  public void addRows(DMatrixRMaj block) {
    add(Views.of(block));
  }

  /** Adds the rows of another accumulator, which stays as it is. */
  public void merge(RowAccumulator other) {
    if (Checks.requirePresent(other, "other").columns != columns) {
      throw new IllegalArgumentException("other has " + other.columns + " columns, not " + columns);
    }
    other.requireUsable();
    if (other.qr == null) {
      if (other.rows > 0) {
        add(Views.of(other.firstRows.toArray(double[][]::new)));
      }
      return;
    }
    ThreadTeam team = team();
    begin();
    factorization(team).merge(other.qr, team);
    rows += other.rows;
    busy = false;
  }

  /** Returns the min(rows, columns) singular values so far, descending, or those selected. */
  public double[] singularValues() {
    return SingularValues.solve(bidiagonal(), options).values();
  }

  /** Returns a bidiagonal matrix with the singular values of the rows so far. */
  public Bidiagonal bidiagonal() {
    requireUsable();
    if (qr == null) {
      return Reduction.AUTO.bidiagonalize(firstRows.toArray(double[][]::new), options);
    }
    Execution execution = Reduction.execution(options);
    Bidiagonal reduced = Route.AUTO.reduce(qr.triangle(execution.team()), execution);
    execution.report(1);
    return reduced;
  }

  /**
   * Returns min(rows, columns) rows that stand for all so far: added to another accumulator, as on
   * another machine, they give the same singular values. They are R, or with fewer rows than
   * columns the rows themselves.
   */
  public DMatrixRMaj compressedRows() {
    requireUsable();
    DMatrixRMaj result = new DMatrixRMaj((int) Math.min(rows, columns), columns);
    Triangle triangle = qr == null ? null : qr.triangle(new ThreadTeam(options.threads()));
    for (int i = 0; i < result.numRows; i++) {
      for (int j = 0; j < columns; j++) {
        result.set(
            i,
            j,
            triangle == null ? firstRows.get(i)[j] : triangle.scale().restore(triangle.get(i, j)));
      }
    }
    return result;
  }

  private void add(View block) {
    if (block.columns() != columns) {
      throw new IllegalArgumentException(
          "row " + rows + " has length " + block.columns() + " but must have length " + columns);
    }
    if (!Double.isFinite(block.largest())) {
      Structure.requireFinite(block, rows);
    }
    begin();
    if (rows + block.rows() < columns) {
      for (int i = 0; i < block.rows(); i++) {
        double[] row = new double[columns];
        block.copy(i, 0, columns, row, 0);
        firstRows.add(row);
      }
    } else {
      ThreadTeam team = team();
      factorization(team).add(block, new Span(0, block.rows()), team);
    }
    rows += block.rows();
    busy = false;
  }

  private ThreadTeam team() {
    if (lastTeam == null || !lastTeam.isCaller()) {
      lastTeam = new ThreadTeam(options.threads());
    }
    return lastTeam;
  }

  private StreamingQr factorization(ThreadTeam team) {
    if (qr == null) {
      qr = new StreamingQr(columns, Long.MAX_VALUE);
      qr.add(Views.of(firstRows.toArray(double[][]::new)), new Span(0, firstRows.size()), team);
      firstRows.clear();
    }
    return qr;
  }

  private void begin() {
    requireUsable();
    busy = true;
  }

  private void requireUsable() {
    if (busy) {
      throw new IllegalStateException(
          "the accumulator was stopped while it took rows, and has lost some");
    }
  }
}
