package dev.svals.dense.internal.driver;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.complex.BidiagonalPhases;
import dev.svals.dense.internal.complex.ComplexBandReduction;
import dev.svals.dense.internal.complex.ComplexBulgeChase;
import dev.svals.dense.internal.complex.ComplexOneStageReduction;
import dev.svals.dense.internal.complex.ComplexTsqr;
import dev.svals.dense.internal.complex.ComplexUnblockedReduction;
import dev.svals.dense.internal.complex.SplitView;
import dev.svals.dense.internal.driver.DensePlan.Method;
import dev.svals.dense.internal.driver.DensePlan.Stages;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.ComplexBidiagonal;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.BandReduction;
import dev.svals.dense.internal.reduction.TwoStageReduction;
import dev.svals.dense.internal.reduction.WorkingCopy;
import dev.svals.solver.Options;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a complex matrix to a real bidiagonal B by the stages of a {@link DensePlan}. The stored
 * factors act on split vectors, and say A = L·B·Rᵀ with a plain transpose: the right vectors are
 * the conjugates of those that R gives.
 */
public final class ComplexBidiagonalizer {
  private final ZMatrixRMaj matrix;
  private final Options options;
  private final Scale scale;

  /** The matrix itself, if it is bidiagonal. */
  final @Nullable ComplexBidiagonal given;

  final DensePlan plan;

  /** Checks a matrix, and plans for it. */
  ComplexBidiagonalizer(ZMatrixRMaj matrix, DenseRequest request) {
    this.matrix = matrix;
    options = request.options();
    scale = Scale.of(Views.largestPart(matrix));
    given = ComplexBidiagonal.of(matrix);
    plan = DensePlanner.planComplex(matrix.numRows, matrix.numCols, request);
  }

  /** Returns the form that gives the singular values of a matrix. */
  public static BidiagonalForm reduce(ZMatrixRMaj matrix, DenseRequest request) {
    ComplexBidiagonalizer reduction = new ComplexBidiagonalizer(matrix, request);
    return reduction.given != null
        ? BidiagonalForm.of(reduction.given.moduli(), false)
        : reduction.run(false, DenseRequest.execution(request.options()));
  }

  /** Carries out the plan's reduction for the values, or that for the vectors. */
  BidiagonalForm run(boolean forVectors, Execution execution) {
    Stages stages = plan.stages(forVectors);
    if (stages.realForm()) {
      return Bidiagonalizer.reduce(Views.realForm(matrix), plan, false, execution)
          .map(twice -> RealForm.halve(twice, options));
    }
    OrthogonalFactors factors = new OrthogonalFactors();
    OrthogonalFactors stored = forVectors ? factors : null;
    int n = Math.min(matrix.numRows, matrix.numCols);
    View tall = new SplitView(matrix, plan.transposed(), n, scale);
    execution.report(0);
    Execution rest = execution;
    for (int pass = 0; pass < stages.qrPasses(); pass++) {
      double fraction = tall.rows() / (tall.rows() * 1.25 + 8.0 / 3 * n);
      tall = ComplexTsqr.shorten(tall, plan.longVectors() ? stored : null, rest.part(0, fraction));
      rest = rest.part(fraction, 1);
    }
    Method method = stages.method();
    WorkingCopy copy =
        new WorkingCopy(
            tall,
            Rows.roundUp(
                tall.rows(),
                method == Method.UNBLOCKED ? ComplexUnblockedReduction.GROUP : Gemm.ROW_UNIT),
            method == Method.TWO_STAGE ? BandReduction.padded(n) : n,
            execution.team());
    int[] order = copy.order;
    if (stored != null && order != null) {
      stored.addColumnOrder(IntStream.range(0, 2 * n).map(k -> 2 * order[k / 2] + k % 2).toArray());
    }
    ComplexBidiagonal reduced =
        switch (method) {
          case UNBLOCKED -> ComplexUnblockedReduction.reduce(copy.rows, n, stored);
          case ONE_STAGE -> ComplexOneStageReduction.reduce(copy.rows, n, stored, rest);
          case TWO_STAGE -> inTwoStages(copy.rows, n, stored, rest);
          default -> throw new AssertionError(method);
        };
    if (forVectors) {
      BidiagonalPhases.store(reduced, factors);
    }
    execution.report(1);
    return new BidiagonalForm(
        reduced.moduli(copy.scale.times(scale)), stages.steps(), plan.transposed(), factors, null);
  }

  private static ComplexBidiagonal inTwoStages(
      double[][] rows, int n, @Nullable OrthogonalFactors stored, Execution execution) {
    ComplexBandReduction.toBand(
        rows, n, stored, execution.part(0, TwoStageReduction.BAND_FRACTION));
    ComplexBulgeChase chase = new ComplexBulgeChase(rows, n);
    Arrays.fill(rows, new double[0]); // its memory may go to the chase's reflectors
    return chase.run(stored, execution.part(TwoStageReduction.BAND_FRACTION, 1));
  }
}
