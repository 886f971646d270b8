package dev.svals.dense.internal.stream;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.driver.DensePlan;
import dev.svals.dense.internal.driver.DensePlanner;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.matrix.ScaledView;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The rows of a stream: copies while they are fewer than the columns, and then their R factor. */
final class FactoredRows {
  private final int columns;
  private final boolean doubleDouble;
  private final List<double[]> first = new ArrayList<>();

  /** Allocated late, since R would be far larger than a few very long rows. */
  private @Nullable StreamFactor factor;

  FactoredRows(int columns, boolean doubleDouble) {
    this.columns = columns;
    this.doubleDouble = doubleDouble;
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

  /** Merges in the factor of another stream of this many rows, which is not changed. */
  void merge(FactoredRows other, long rows, ThreadTeam team) {
    StreamFactor theirs = other.factor;
    if (theirs == null) {
      add(other.stored(team), team);
    } else {
      factor(team).merge(theirs, rows, team);
    }
  }

  /** Returns at most as many rows as columns with the same Gram matrix as all rows. */
  View stored(ThreadTeam team) {
    return factor == null
        ? Views.of(first.toArray(new double[0][]))
        : Views.of(factor.rFactor(team).restored());
  }

  /** Returns the same with rows of zeros below, so that there are this many. */
  DMatrixRMaj padded(int count, ThreadTeam team) {
    View stored = stored(team);
    DMatrixRMaj matrix = new DMatrixRMaj(count, columns);
    for (int i = 0; i < stored.rows(); i++) {
      stored.copy(i, 0, columns, matrix.data, i * columns);
    }
    return matrix;
  }

  /**
   * Returns the bidiagonal form that gives the singular values of the rows, and then the one with
   * the stored reflectors for their right vectors, if those are requested and need another.
   */
  List<BidiagonalForm> reduce(int order, DenseRequest request) {
    Execution execution = DenseRequest.execution(request.options());
    List<BidiagonalForm> forms = new ArrayList<>();
    ScaledView r = factor == null ? null : factor.rFactor(execution.team());
    View rows = r != null ? r : Views.of(padded(order, execution.team()));
    DensePlan plan =
        r != null
            ? DensePlanner.planFactor(order, doubleDouble, request)
            : DensePlanner.planShortStream(order, columns, Structure.shapeOf(rows), request);
    for (int run = 0; run < (plan.reducesTwice() ? 2 : 1); run++) {
      boolean forVectors = plan.vectors() != null && (run == 1 || !plan.reducesTwice());
      Execution part = execution.part(run, 1);
      forms.add(
          r != null
              ? Bidiagonalizer.reduceFactor(r, plan, forVectors, part)
              : Bidiagonalizer.reduce(rows, plan, forVectors, part));
    }
    if (r != null) {
      forms.set(0, forms.get(0).after(RowSummary.STEP));
    }
    execution.report(1);
    return forms;
  }

  private StreamFactor factor(ThreadTeam team) {
    if (factor == null) {
      factor = StreamFactor.of(columns, doubleDouble);
      factor.add(Views.of(first.toArray(new double[0][])), team);
      first.clear();
    }
    return factor;
  }
}
