package dev.svals.dense.internal.reduction;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.band.BandReduction;
import dev.svals.dense.internal.complex.ComplexBidiagonal;
import dev.svals.dense.internal.complex.ComplexChase;
import dev.svals.dense.internal.complex.OneStageReduction;
import dev.svals.dense.internal.complex.PanelReduction;
import dev.svals.dense.internal.complex.Slabs;
import dev.svals.dense.internal.complex.UnblockedReduction;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reflectors.Transforms;
import dev.svals.dense.internal.split.SplitView;
import dev.svals.solver.Options;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The way from a complex matrix to a real bidiagonal B. What is kept acts on split vectors, and
 * says A = L·B·Rᵀ with a plain transpose: the right vectors are the conjugates of those that R
 * gives.
 */
public final class ComplexRoute {
  /** Up to this many columns, no change is worth delaying (the "complex" benchmark). */
  private static final int FEW_COLUMNS = 144;

  /**
   * Up to this many real numbers, 20 MB, one stage is nearly as fast as two, and its way back takes
   * half the work. A larger matrix leaves the cache, and one stage reads it for every column.
   */
  private static final int ONE_STAGE_NUMBERS = 2_500_000;

  private ComplexRoute() {}

  /** Returns whether a route under these options solves the real matrix of twice the size. */
  public static boolean takesRealForm(Route route, Options options) {
    return route == Route.EJML || route.under(options) == Route.DOUBLED;
  }

  /** Returns a real bidiagonal matrix with the singular values of a complex one. */
  public static Bidiagonal reduce(ZMatrixRMaj matrix, Route route, Options options) {
    Scale scale = Scale.of(Views.largestPart(matrix));
    Execution execution = Route.execution(options);
    ComplexBidiagonal given = ComplexBidiagonal.of(matrix);
    if (given != null) {
      return given.moduli();
    }
    return takesRealForm(route, options)
        ? RealForm.halve(route.under(options).reduce(Views.realForm(matrix), execution), options)
        : reduceFull(matrix, scale, route, null, false, execution);
  }

  /**
   * Reduces in double, to the same bits, and keeps the way back.
   *
   * @param longSide whether the vectors that are as long as the longer side will be wanted
   */
  public static Reduced reduceKeeping(
      ZMatrixRMaj matrix, Route route, boolean longSide, Execution execution) {
    Scale scale = Scale.of(Views.largestPart(matrix));
    ComplexBidiagonal given = ComplexBidiagonal.of(matrix);
    if (given != null) {
      return keep(given);
    }
    Reduced kept = new Reduced();
    kept.transposed = matrix.numRows < matrix.numCols;
    kept.bidiagonal = reduceFull(matrix, scale, route, kept.transforms, longSide, execution);
    return kept;
  }

  /** Returns the way back from the moduli of a bidiagonal matrix. */
  public static Reduced keep(ComplexBidiagonal matrix) {
    Reduced kept = Reduced.of(matrix.moduli(), matrix.isLower());
    matrix.addPhases(kept.transforms);
    return kept;
  }

  private static Bidiagonal reduceFull(
      ZMatrixRMaj matrix,
      Scale scale,
      Route route,
      @Nullable Transforms kept,
      boolean longSide,
      Execution execution) {
    int n = Math.min(matrix.numRows, matrix.numCols);
    View tall = new SplitView(matrix, matrix.numRows < matrix.numCols, n, scale);
    execution.report(0);
    Execution rest = execution;
    while (tall.rows() / 2 / Route.TALL >= n && tall.rows() / 2 > Route.SHORT) {
      double share = tall.rows() / (tall.rows() * 1.25 + 8.0 / 3 * n);
      tall = Slabs.shorten(tall, longSide ? kept : null, rest.part(0, share));
      rest = rest.part(share, 1);
    }
    Stages stages = Stages.of(tall, route);
    WorkingCopy copy = stages.copy(tall, execution.team());
    int[] order = copy.order;
    if (kept != null && order != null) {
      kept.addColumnOrder(IntStream.range(0, 2 * n).map(k -> 2 * order[k / 2] + k % 2).toArray());
    }
    ComplexBidiagonal reduced =
        switch (stages) {
          case UNBLOCKED -> UnblockedReduction.reduce(copy.rows, n, kept);
          case ONE -> OneStageReduction.reduce(copy.rows, n, kept, rest);
          case TWO -> inTwoStages(copy, kept, rest);
        };
    if (kept != null) {
      reduced.addPhases(kept);
    }
    execution.report(1);
    return reduced.moduli(new Scale(scale.exponent() + copy.scale.exponent()));
  }

  private static ComplexBidiagonal inTwoStages(
      WorkingCopy copy, @Nullable Transforms kept, Execution execution) {
    PanelReduction.toBand(copy.rows, copy.columns, kept, execution.part(0, Route.BAND_SHARE));
    ComplexChase chase = new ComplexChase(copy.rows, copy.columns);
    Arrays.fill(copy.rows, new double[0]); // its memory may go to the chase's reflectors
    return chase.run(kept, execution.part(Route.BAND_SHARE, 1));
  }

  /** The reductions of a split matrix that is not long. */
  private enum Stages {
    UNBLOCKED,
    ONE,
    TWO;

    static Stages of(View tall, Route route) {
      if (route == Route.BLOCKED || (long) tall.rows() * tall.columns() > ONE_STAGE_NUMBERS) {
        return TWO;
      }
      return tall.columns() <= FEW_COLUMNS ? UNBLOCKED : ONE;
    }

    /** Returns a copy with the padding that this one needs. */
    WorkingCopy copy(View tall, ThreadTeam team) {
      return new WorkingCopy(
          tall,
          Rows.roundUp(
              tall.rows(), this == UNBLOCKED ? UnblockedReduction.GROUP : Products.ROW_UNIT),
          this == TWO ? BandReduction.padded(tall.columns()) : tall.columns(),
          team);
    }
  }
}
