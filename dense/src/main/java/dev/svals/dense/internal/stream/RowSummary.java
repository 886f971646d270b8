package dev.svals.dense.internal.stream;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The R factor and the mean of any number of rows, in O(columns²) memory. */
public final class RowSummary {
  /** What is factored, and how. */
  public enum Kind {
    /** The rows. */
    PLAIN,
    /** The rows, in double-double. */
    DOUBLE_DOUBLE,
    /** Their distances from the mean. */
    CENTRED,
    /** Centred rows with each column in a unit of its own, to be standardized in the end. */
    CENTRED_APART
  }

  /** The name of the factorization, as a route shows it. */
  public static final String STEP = "streamed TSQR";

  private final int columns;
  private final Kind kind;
  private final @Nullable RunningMean mean;

  /** The rows, or their transforms in the units of the mean. */
  private FactoredRows factored;

  private long rows;

  /** Starts with no rows. */
  public RowSummary(int columns, Kind kind) {
    this.columns = columns;
    this.kind = kind;
    boolean apart = kind == Kind.CENTRED_APART;
    mean = apart || kind == Kind.CENTRED ? new RunningMean(columns, apart) : null;
    factored = new FactoredRows(columns, kind == Kind.DOUBLE_DOUBLE);
  }

  /** Returns the length of a row. */
  public int columns() {
    return columns;
  }

  /** Returns the number of rows so far. */
  public long rows() {
    return rows;
  }

  /** Returns the mean, if the rows are centred. */
  public @Nullable RunningMean mean() {
    return mean;
  }

  /** Adds finite rows of the right length. */
  public void add(View block, ThreadTeam team) {
    if (mean == null) {
      factored.add(block, team);
    } else {
      addCentred(block, mean, team);
    }
    rows += block.rows();
  }

  /** Adds the rows of another summary, which is centred if this one is, and stays as it is. */
  public void merge(RowSummary other, ThreadTeam team) {
    if (other == this) {
      RowSummary copy = new RowSummary(columns, kind);
      copy.merge(this, team);
      merge(copy, team);
    } else if (rescaleFor(other.mean, team)) {
      factored.merge(other.factored, other.rows, team);
      mergeMean(other.rows, other.mean, team);
    } else {
      mergeStored(other.stored(team), other.rows, other.mean, team);
    }
  }

  /** Adds what another summary has {@link #stored} for this many rows with this mean. */
  public void mergeStored(View stored, long count, @Nullable RunningMean theirs, ThreadTeam team) {
    rescaleFor(theirs, team);
    factored.add(
        mean == null || theirs == null ? stored : converted(stored, theirs.units(), mean.units()),
        team);
    mergeMean(count, theirs, team);
  }

  /**
   * Returns at most as many rows as columns with the same Gram matrix as all rows. If they are
   * centred, there is one fewer, and they are in the units of the mean's distances.
   */
  public View stored(ThreadTeam team) {
    return factored.stored(team);
  }

  /** Returns the same with a row of zeros if need be, so that there are min(rows, columns). */
  public DMatrixRMaj padded(ThreadTeam team) {
    return factored.padded(order(), team);
  }

  /** Returns the {@link #padded} rows in the original units. */
  public DMatrixRMaj compressed(ThreadTeam team) {
    DMatrixRMaj matrix = padded(team);
    Scale scale = scale();
    Arrays.setAll(matrix.data, k -> scale.restore(matrix.data[k]));
    return matrix;
  }

  /** Returns the bidiagonal form of the rows, for a request without vectors. */
  public BidiagonalForm reduce(DenseRequest request) {
    return factored.reduce(order(), request).get(0).map(scale()::restore);
  }

  /** Returns the singular values that a request selects, and their right vectors. */
  public Triplets decompose(DenseRequest request) {
    List<BidiagonalForm> forms = factored.reduce(order(), request);
    return new Decomposer(forms.get(forms.size() - 1), order(), columns, request.options())
        .run(forms.get(0).map(scale()::restore), false)
        .ofRows(rows);
  }

  private int order() {
    return (int) Math.min(rows, columns);
  }

  private Scale scale() {
    return mean == null ? Scale.NONE : mean.units().scale();
  }

  private void addCentred(View block, RunningMean running, ThreadTeam team) {
    ColumnUnits before = running.units();
    running.rescaleFor(block);
    convertUnits(before, running.units(), team);
    double[][] row = new double[1][columns];
    View transformed = Views.of(row);
    for (int i = 0; i < block.rows(); i++) {
      block.copy(i, 0, columns, row[0], 0);
      if (running.transform(row[0])) {
        factored.add(transformed, team);
      }
    }
  }

  /** Moves to units that suit the rows of another mean too. Returns whether they are its own. */
  private boolean rescaleFor(@Nullable RunningMean theirs, ThreadTeam team) {
    if (mean == null || theirs == null) {
      return true;
    }
    ColumnUnits before = mean.units();
    mean.rescaleFor(theirs);
    convertUnits(before, mean.units(), team);
    return Arrays.equals(mean.units().ofDistances, theirs.units().ofDistances);
  }

  /** Takes the rows so far from one set of units to another. */
  private void convertUnits(ColumnUnits from, ColumnUnits to, ThreadTeam team) {
    if (rows > 0 && !Arrays.equals(from.ofDistances, to.ofDistances)) {
      View stored = factored.stored(team);
      factored = new FactoredRows(columns, false);
      factored.add(converted(stored, from, to), team);
    }
  }

  private void mergeMean(long count, @Nullable RunningMean theirs, ThreadTeam team) {
    double[] between = mean == null || theirs == null ? null : mean.merge(theirs);
    if (between != null) {
      factored.add(Views.of(between, 1, columns), team);
    }
    rows += count;
  }

  private View converted(View stored, ColumnUnits from, ColumnUnits to) {
    return new View(stored.rows(), columns) {
      @Override
      public double get(int row, int column) {
        return Wide.scale(
            stored.get(row, column), (long) from.ofDistances[column] - to.ofDistances[column]);
      }
    };
  }
}
