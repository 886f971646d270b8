package dev.svals.dense.internal.driver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.doubledouble.DoubleDoubleRFactor;
import dev.svals.dense.internal.doubledouble.DoubleDoubleReduction;
import dev.svals.dense.internal.doubledouble.DoubleDoubleTsqr;
import dev.svals.dense.internal.driver.DensePlan.Method;
import dev.svals.dense.internal.driver.DensePlan.Stages;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.ScaledView;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.qr.RFactor;
import dev.svals.dense.internal.qr.Tsqr;
import dev.svals.dense.internal.reduction.EjmlReduction;
import dev.svals.dense.internal.reduction.TwoStageReduction;
import dev.svals.dense.internal.reduction.UnblockedReduction;
import dev.svals.dense.internal.small.SmallSvd;
import dev.svals.solver.Options;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a real matrix to bidiagonal form by the stages of a {@link DensePlan}. Storing the
 * reflectors changes no bit of the form.
 */
public final class Bidiagonalizer {
  private Bidiagonalizer() {}

  /** Returns the form that gives the singular values of a matrix. */
  public static BidiagonalForm reduce(View matrix, DenseRequest request) {
    DensePlan plan =
        DensePlanner.plan(matrix.rows(), matrix.columns(), Structure.shapeOf(matrix), request);
    return reduce(matrix, plan, false, DenseRequest.execution(request.options()));
  }

  /** Returns the R factor of a finite matrix with no more columns than rows. */
  public static View rFactor(View tall, Options options) {
    return Tsqr.factor(tall, false, DenseRequest.execution(options));
  }

  /** Carries out a plan's reduction for the values, or that for the vectors. */
  public static BidiagonalForm reduce(
      View matrix, DensePlan plan, boolean forVectors, Execution execution) {
    Stages stages = plan.stages(forVectors);
    View tall = plan.transposed() ? Views.transposed(matrix) : matrix;
    if (stages.method() == Method.NONE) {
      Structure.requireFinite(matrix, 0);
      return BidiagonalForm.of(
          matrix.scale().restore(Structure.upperPart(tall)), plan.transposed());
    }
    try {
      execution.report(0);
      OrthogonalFactors factors = new OrthogonalFactors();
      double qrFraction =
          stages.qrPasses() == 0 ? 0 : tall.rows() / (tall.rows() + 4.0 / 3 * tall.columns());
      ScaledView r =
          stages.qrPasses() == 0
              ? null
              : stages.method() == Method.DOUBLE_DOUBLE
                  ? DoubleDoubleTsqr.factor(tall, execution.part(0, qrFraction))
                  : Tsqr.factor(
                      tall, forVectors && plan.longVectors(), execution.part(0, qrFraction));
      Bidiagonal reduced =
          run(
              stages.method(),
              r == null ? tall : r,
              r == null ? Scale.NONE : r.scale(),
              forVectors ? factors : null,
              execution.part(qrFraction, 1));
      execution.report(1);
      return new BidiagonalForm(
          matrix.scale().restore(reduced),
          stages.steps(),
          plan.transposed(),
          factors,
          forVectors && r instanceof RFactor withQ ? withQ : null);
    } catch (NonFiniteEntry somewhere) {
      Structure.requireFinite(matrix, 0);
      throw somewhere;
    }
  }

  /** Carries out a plan's reduction on the R factor of a stream. */
  public static BidiagonalForm reduceFactor(
      ScaledView r, DensePlan plan, boolean forVectors, Execution execution) {
    Stages stages = plan.stages(forVectors);
    OrthogonalFactors factors = new OrthogonalFactors();
    Bidiagonal reduced = run(stages.method(), r, r.scale(), forVectors ? factors : null, execution);
    return new BidiagonalForm(reduced, stages.steps(), false, factors, null);
  }

  private static Bidiagonal run(
      Method method,
      View tall,
      Scale takenOut,
      @Nullable OrthogonalFactors stored,
      Execution execution) {
    return switch (method) {
      case SMALL -> {
        try (SmallSvd small = NonFiniteEntry.check(SmallSvd.reduce(tall))) {
          yield small.bidiagonal();
        }
      }
      case UNBLOCKED -> UnblockedReduction.reduce(tall, takenOut, stored, execution.team());
      case TWO_STAGE -> TwoStageReduction.reduce(tall, takenOut, stored, execution);
      case EJML -> EjmlReduction.reduce(tall, execution.team());
      case DOUBLE_DOUBLE ->
          tall instanceof DoubleDoubleRFactor r
              ? DoubleDoubleReduction.reduceFactor(r, execution)
              : DoubleDoubleReduction.reduce(tall, execution);
      case NONE, ONE_STAGE -> throw new AssertionError(method);
    };
  }
}
