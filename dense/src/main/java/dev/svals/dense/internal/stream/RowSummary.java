package dev.svals.dense.internal.stream;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.matrix.ScaledView;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.precise.DoubledQr;
import dev.svals.dense.internal.precise.DoubledReduction;
import dev.svals.dense.internal.qr.StreamingQr;
import dev.svals.dense.internal.reduction.Reduced;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.solver.Options;
import dev.svals.solver.internal.runtime.Execution;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Stands for any number of rows in O(columns²) memory: their triangular factor, and their mean. */
public final class RowSummary {
  private final int columns;
  private final boolean doubled;
  private final @Nullable RunningMean mean;

  /** The rows themselves, or their transforms, while they are fewer than the columns. */
  private final List<double[]> firstRows = new ArrayList<>();

  private @Nullable StreamingQr qr;
  private @Nullable DoubledQr doubledQr;
  private long rows;

  /** Starts with no rows, which are either centred or factored in double-double, or neither. */
  public RowSummary(int columns, boolean centred, boolean doubled) {
    this.columns = columns;
    this.doubled = doubled;
    this.mean = centred ? new RunningMean(columns) : null;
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
      keep(block, team);
    } else {
      double[][] row = new double[1][columns];
      View transformed = Views.of(row);
      for (int i = 0; i < block.rows(); i++) {
        block.copy(i, 0, columns, row[0], 0);
        if (mean.transform(row[0])) {
          keep(transformed, team);
        }
      }
    }
    rows += block.rows();
  }

  /** Adds the rows of another summary, which is centred if this one is, and stays as it is. */
  public void merge(RowSummary other, ThreadTeam team) {
    if (other == this) {
      RowSummary copy = new RowSummary(columns, mean != null, doubled);
      copy.merge(this, team);
      merge(copy, team);
      return;
    }
    if (!doubled && other.qr != null) {
      qr().merge(other.qr, team);
    } else if (doubled && other.doubledQr != null) {
      doubledQr().merge(other.doubledQr, team);
    } else if (doubled && other.qr != null) {
      doubledQr().inheritRounding(other.rows);
      keep(other.stored(team), team);
    } else {
      keep(other.stored(team), team);
    }
    mergeStored(Views.of(new double[0][]), other.rows, other.mean, team);
  }

  /** Adds what another summary has {@link #stored} for so many rows with this mean. */
  public void mergeStored(View stored, long count, @Nullable RunningMean theirs, ThreadTeam team) {
    keep(stored, team);
    double[] between = mean == null || theirs == null ? null : mean.merge(theirs);
    if (between != null) {
      keep(Views.of(between, 1, columns), team);
    }
    rows += count;
  }

  /** Returns at most as many rows as columns that stand for all; one fewer if they are centred. */
  public View stored(ThreadTeam team) {
    ScaledView triangle = triangle(team);
    return triangle == null
        ? Views.of(firstRows.toArray(new double[0][]))
        : Views.of(triangle.restored());
  }

  /** Returns min(rows, columns) rows that stand for all. */
  public DMatrixRMaj compressed(ThreadTeam team) {
    View stored = stored(team);
    DMatrixRMaj matrix = new DMatrixRMaj((int) Math.min(rows, columns), columns);
    for (int i = 0; i < stored.rows(); i++) {
      stored.copy(i, 0, columns, matrix.data, i * columns);
    }
    return matrix;
  }

  /** Returns a bidiagonal matrix with the singular values of the rows. */
  public Bidiagonal reduce(Route route, Execution execution) {
    ThreadTeam team = execution.team();
    Bidiagonal reduced =
        doubledQr != null
            ? DoubledReduction.reduce(doubledQr.triangle(team), execution)
            : qr != null
                ? route.reduce(qr.triangle(team), execution)
                : (doubled ? Route.DOUBLED : route).reduce(Views.of(compressed(team)), execution);
    execution.report(1);
    return reduced;
  }

  /** Returns the singular values that the options select, and their right vectors. */
  public Triplets decompose(Options options) {
    Execution execution = Route.execution(options);
    Bidiagonal precise = doubled ? reduce(Route.AUTO, execution) : null;
    Execution rest = execution.part(doubled ? 1 : 0, 1);
    ScaledView triangle = triangle(execution.team());
    Reduced reduced =
        triangle == null
            ? Route.AUTO.reduceKeeping(Views.of(compressed(execution.team())), false, rest)
            : Route.AUTO.reduceKeeping(triangle, rest);
    Decomposer decomposer =
        new Decomposer(reduced, (int) Math.min(rows, columns), columns, options);
    return decomposer.run(precise == null ? reduced.bidiagonal() : precise, false).ofRows(rows);
  }

  private @Nullable ScaledView triangle(ThreadTeam team) {
    return doubledQr != null ? doubledQr.triangle(team) : qr != null ? qr.triangle(team) : null;
  }

  private void keep(View block, ThreadTeam team) {
    if (qr == null && doubledQr == null && (long) firstRows.size() + block.rows() < columns) {
      for (int i = 0; i < block.rows(); i++) {
        double[] row = new double[columns];
        block.copy(i, 0, columns, row, 0);
        firstRows.add(row);
      }
      return;
    }
    if (!firstRows.isEmpty()) {
      factor(Views.of(firstRows.toArray(new double[0][])), team);
      firstRows.clear();
    }
    factor(block, team);
  }

  private void factor(View block, ThreadTeam team) {
    if (doubled) {
      doubledQr().add(block, new Span(0, block.rows()), team);
    } else {
      qr().add(block, new Span(0, block.rows()), team);
    }
  }

  private StreamingQr qr() {
    if (qr == null) {
      qr = new StreamingQr(columns);
    }
    return qr;
  }

  private DoubledQr doubledQr() {
    if (doubledQr == null) {
      doubledQr = new DoubledQr(columns);
    }
    return doubledQr;
  }
}
