package dev.svals.dense.internal.stream;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.Reduced;
import dev.svals.dense.internal.reduction.Route;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Rows as they are while they are fewer than the columns, and then their triangular factor. */
final class FactoredRows {
  private final int columns;
  private final boolean doubled;
  private final List<double[]> first = new ArrayList<>();

  /** It is made late, since a few very long rows could not afford it. */
  private @Nullable StreamFactor factor;

  FactoredRows(int columns, boolean doubled) {
    this.columns = columns;
    this.doubled = doubled;
  }

  void add(View block, ThreadTeam team) {
    if (factor != null || (long) first.size() + block.rows() >= columns) {
      factor(team).add(block, team);
      return;
    }
    for (int i = 0; i < block.rows(); i++) {
      double[] row = new double[columns];
      block.copy(i, 0, columns, row, 0);
      first.add(row);
    }
  }

  /** Adds others, which stand for so many rows and stay as they are. */
  void merge(FactoredRows other, long rows, ThreadTeam team) {
    StreamFactor theirs = other.factor;
    if (theirs == null) {
      add(other.stored(team), team);
    } else {
      factor(team).merge(theirs, rows, team);
    }
  }

  /** Returns at most as many rows as columns that stand for all. */
  View stored(ThreadTeam team) {
    return factor == null
        ? Views.of(first.toArray(new double[0][]))
        : Views.of(factor.triangle(team).restored());
  }

  /** Returns the same with rows of zeros below, so that there are so many. */
  DMatrixRMaj padded(int count, ThreadTeam team) {
    View stored = stored(team);
    DMatrixRMaj matrix = new DMatrixRMaj(count, columns);
    for (int i = 0; i < stored.rows(); i++) {
      stored.copy(i, 0, columns, matrix.data, i * columns);
    }
    return matrix;
  }

  /** Returns a bidiagonal matrix of this order with the singular values of the rows. */
  Bidiagonal reduce(int order, Route route, Execution execution) {
    return factor != null
        ? factor.reduce(route, execution)
        : (doubled ? Route.DOUBLED : route)
            .reduce(Views.of(padded(order, execution.team())), execution);
  }

  /** The same in double, with the way back to the right vectors. */
  Reduced reduceKeeping(int order, Execution execution) {
    ThreadTeam team = execution.team();
    return factor != null
        ? Route.AUTO.reduceKeeping(factor.triangle(team), execution)
        : Route.AUTO.reduceKeeping(Views.of(padded(order, team)), order < columns, execution);
  }

  private StreamFactor factor(ThreadTeam team) {
    if (factor == null) {
      factor = StreamFactor.of(columns, doubled);
      factor.add(Views.of(first.toArray(new double[0][])), team);
      first.clear();
    }
    return factor;
  }
}
