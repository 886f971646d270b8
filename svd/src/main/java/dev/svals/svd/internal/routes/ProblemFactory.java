package dev.svals.svd.internal.routes;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.sparse.internal.matrices.BandMatrices;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.DenseOperator;
import dev.svals.sparse.internal.matrices.EjmlMatrices;
import dev.svals.sparse.internal.matrices.SparseOperator;
import dev.svals.svd.internal.centring.CentredOperator;
import dev.svals.svd.internal.centring.Centring;
import dev.svals.svd.internal.routes.MatrixProfile.Storage;
import dev.svals.svd.internal.routes.Problem.Way;
import org.ejml.data.Matrix;

/**
 * Asks the {@link SvdPlanner} about a matrix that is at hand, and sets up the route of its plan.
 */
public final class ProblemFactory {
  private final SvdRequest request;
  private final SvdPlanner planner;
  private final MemoryEstimate memory;

  /** Prepares for matrices of which this is wanted. */
  public ProblemFactory(SvdRequest request) {
    this.request = request;
    planner = new SvdPlanner(request);
    memory = new MemoryEstimate(request);
  }

  /** Returns the problem of any EJML matrix. */
  public Problem of(Matrix matrix) {
    int rows = Checks.requirePresent(matrix, "matrix").getNumRows();
    if (EjmlMatrices.isSparse(matrix)) {
      CompressedMatrix columns = EjmlMatrices.sparse(matrix);
      SparsePattern pattern = SparsePattern.of(columns, rows, request.centres());
      return ofSparse(columns, pattern, planner.plan(pattern.profile()), true);
    }
    if (!EjmlMatrices.isComplex(matrix)) {
      return of(EjmlMatrices.dense(matrix));
    }
    request.requireOfferedForComplex();
    return new ComplexProblem(EjmlMatrices.complex(matrix), request);
  }

  /** Returns the problem of a dense real matrix. */
  public Problem of(View matrix) {
    return ofDense(matrix, true);
  }

  /** Returns the problem of the largest values of a sparse matrix that must not be made dense. */
  public Problem ofLargest(CompressedMatrix columns, int rows) {
    SparsePattern pattern = SparsePattern.of(columns, rows, request.centres());
    return ofSparse(columns, pattern, planner.planSparseOnly(pattern.profile()), true);
  }

  /**
   * Centres a dense matrix if that is wanted, and plans for the result.
   *
   * @param first whether Lanczos has not yet been abandoned on it
   */
  private Problem ofDense(View given, boolean first) {
    Centring centring =
        request.centres()
            ? request.accept(Centring.of(given, request.standardizes(), request.newTeam()))
            : null;
    View matrix = centring == null ? given : centring.apply(given);
    MatrixProfile profile =
        MatrixProfile.of(
            Storage.DENSE, matrix.rows(), matrix.columns(), Structure.shapeOf(matrix).holds());
    SvdPlan plan = first ? planner.plan(profile) : planner.planDirect(profile);
    if (plan.way() != Way.LANCZOS) {
      return new DenseProblem(matrix, centring, plan.way(), request);
    }
    return new LanczosProblem(
        plan,
        new LanczosProblem.Subject(
            () -> new DenseOperator(matrix),
            centring == null ? matrix::norm : centring::norm,
            centring),
        () -> new DenseProblem(matrix, centring, planner.planDirect(profile).way(), request),
        request);
  }

  private Problem ofSparse(
      CompressedMatrix compressed, SparsePattern pattern, SvdPlan plan, boolean first) {
    int rows = (int) plan.matrix().rows();
    if (plan.way() == Way.DENSE) {
      memory.requireDensified(plan);
      return ofDense(compressed.toDense(rows), first);
    }
    memory.require(plan, "");
    if (plan.way() == Way.LANCZOS) {
      return new LanczosProblem(
          plan,
          subjectOf(compressed, rows),
          () -> ofSparse(compressed, pattern, planner.planDirect(plan.matrix()), false),
          request);
    }
    View view = EjmlMatrices.viewOf(compressed, rows);
    boolean lower = !pattern.isUpper();
    return new BidiagonalProblem(
        rows,
        compressed.count(),
        plan.way() == Way.BAND
            ? () -> BandMatrices.reduce(compressed, rows, request.options())
            : () ->
                BidiagonalForm.of(
                    Structure.upperPart(lower ? Views.transposed(view) : view), lower),
        plan.way(),
        request);
  }

  private LanczosProblem.Subject subjectOf(CompressedMatrix compressed, int rows) {
    if (!request.centres()) {
      return new LanczosProblem.Subject(
          () -> SparseOperator.of(compressed, rows),
          () -> Norms.wide(compressed.values(), 0, compressed.entries()),
          null);
    }
    Centring centring = request.accept(Centring.of(compressed, rows, request.standardizes()));
    return new LanczosProblem.Subject(
        () -> new CentredOperator(compressed, rows, centring), centring::norm, centring);
  }
}
