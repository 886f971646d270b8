package dev.svals.svd.internal.routes;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.sparse.internal.blocks.DiagonalBlocks;
import dev.svals.sparse.internal.matrices.BandMatrices;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.DenseOperator;
import dev.svals.sparse.internal.matrices.EjmlMatrices;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.SparseMatrix;
import dev.svals.sparse.internal.matrices.SparseOperator;
import dev.svals.svd.internal.centring.CentredOperator;
import dev.svals.svd.internal.centring.Centring;
import dev.svals.svd.internal.routes.MatrixProfile.Storage;
import dev.svals.svd.internal.routes.Problem.Way;
import java.util.Objects;
import java.util.function.Function;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Asks the {@link SvdPlanner} about a matrix that is at hand, and sets up the route of its plan.
 */
public final class ProblemFactory {
  /** A refusal names no more empty columns than this. */
  private static final int MOST_NAMED = 20;

  /**
   * A sparse matrix, or a part of one, that is not taken apart any further.
   *
   * @param fitted the rows that are centred. Its last row stands for all that it lacks
   * @param floor unless it is 0, values that do not exceed it are not needed
   */
  private record Part(SparseMatrix matrix, int fitted, double floor) {}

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
    if (EjmlMatrices.isSparse(Checks.requirePresent(matrix, "matrix"))) {
      return ofSparse(EjmlMatrices.compact(matrix), planner::plan);
    }
    if (!EjmlMatrices.isComplex(matrix)) {
      return of(EjmlMatrices.dense(matrix));
    }
    request.requireOfferedForComplex();
    return new ComplexProblem(EjmlMatrices.complex(matrix), request);
  }

  /** Returns the problem of a dense real matrix. */
  public Problem of(View matrix) {
    return ofDense(matrix, centringOf(matrix), true);
  }

  /** Returns the problem of the largest values of a sparse matrix that must not be made dense. */
  public Problem ofLargest(SparseMatrix matrix) {
    return ofSparse(matrix, planner::planSparseOnly);
  }

  /** Returns the problem of the largest values of an operator. */
  public Problem ofOperator(Operator operator) {
    if (request.largest() == 0 || !request.allowsAnyRoute()) {
      throw request
          .policy()
          .refusal(
              "an operator gives only its largest values: ask for "
                  + request.policy().askingForLargest(!request.allowsAnyRoute()));
    }
    SvdPlan plan =
        planner.plan(MatrixProfile.of(Storage.OPERATOR, operator.rows, operator.columns));
    memory.require(plan, "");
    return new LanczosProblem(
        plan, new LanczosProblem.Subject(() -> operator, null, null, 0), null, request);
  }

  /** Returns the problem of an independent block, whose values matter only above a floor. */
  Problem ofBlock(CompressedMatrix columns, int rows, double floor) {
    return ofPart(new Part(SparseMatrix.of(columns, rows), rows, floor), planner::plan);
  }

  private @Nullable Centring centringOf(View matrix) {
    return request.centres()
        ? request.accept(Centring.of(matrix, request.standardizes(), request.newTeam()))
        : null;
  }

  /**
   * Plans for a dense matrix, with a centring applied if there is one.
   *
   * @param first whether Lanczos has not yet been abandoned on it
   */
  private Problem ofDense(View given, @Nullable Centring centring, boolean first) {
    View matrix = centring == null ? given : centring.applyToFitted(given);
    MatrixProfile profile =
        MatrixProfile.of(
            Storage.DENSE, matrix.rows(), matrix.columns(), Structure.shapeOf(matrix).holds());
    SvdPlan plan = first ? planner.plan(profile) : planner.planDirect(profile);
    if (plan.way() != Way.LANCZOS) {
      return new DenseProblem(matrix, centring, plan, request);
    }
    return new LanczosProblem(
        plan,
        new LanczosProblem.Subject(
            () -> new DenseOperator(matrix),
            centring == null ? matrix::norm : centring::norm,
            centring,
            0),
        () -> new DenseProblem(matrix, centring, planner.planDirect(profile), request),
        request);
  }

  private Problem ofSparse(SparseMatrix matrix, Function<MatrixProfile, SvdPlan> planning) {
    SparsePattern pattern = SparsePattern.of(matrix, request.centres());
    MatrixProfile profile = pattern.profile();
    SparseMatrix kept =
        matrix.paddedTo(planner.seeksBlocks(profile) ? planner.leastKept(profile) : 0);
    DiagonalBlocks blocks =
        planner.seeksBlocks(profile) ? new DiagonalBlocks(kept.stored(), kept.rows().size()) : null;
    SvdPlan plan =
        planning.apply(
            profile.with(
                new MatrixProfile.Parts(
                    matrix.rows().size(),
                    matrix.columns().size(),
                    blocks == null ? 1 : blocks.count())));
    if (plan.split() == SvdPlan.Split.NONE) {
      return ofPlanned(new Part(matrix, matrix.rows().dimension(), 0), pattern, plan, true);
    }
    memory.require(plan, "");
    kept = kept.paddedTo(planner.leastKept(profile));
    Problem submatrix =
        plan.split() == SvdPlan.Split.BLOCKS
            ? new BlockwiseProblem(
                kept.stored(), kept.rows().size(), Objects.requireNonNull(blocks), request)
            : ofPart(submatrixOf(kept), planning);
    return new SubmatrixProblem(kept.rows(), kept.columns(), submatrix, plan.way(), request);
  }

  private Part submatrixOf(SparseMatrix kept) {
    if (request.standardizes() && !kept.columns().isAll()) {
      ResourcePolicy policy = request.policy();
      throw policy.refusal(policy.constant(kept.columns().absent(MOST_NAMED)));
    }
    int rows = kept.rows().size();
    return request.centres() && !kept.rows().isAll()
        ? new Part(SparseMatrix.of(kept.stored(), rows + 1), kept.rows().dimension(), 0)
        : new Part(SparseMatrix.of(kept.stored(), rows), rows, 0);
  }

  private Problem ofPart(Part part, Function<MatrixProfile, SvdPlan> planning) {
    SparsePattern pattern = SparsePattern.of(part.matrix, request.centres());
    return ofPlanned(part, pattern, planning.apply(pattern.profile()), true);
  }

  private Problem ofPlanned(Part part, SparsePattern pattern, SvdPlan plan, boolean first) {
    SparseMatrix matrix = part.matrix;
    int rows = matrix.rows().dimension();
    if (plan.way() == Way.DENSE) {
      memory.requireDensified(plan);
      CompressedMatrix columns = matrix.whole();
      View dense = columns.toDense(rows);
      return ofDense(
          dense, part.fitted == rows ? centringOf(dense) : centringOf(columns, part), first);
    }
    memory.require(plan, "");
    if (plan.way() == Way.LANCZOS) {
      return new LanczosProblem(
          plan,
          subjectOf(part),
          () -> ofPlanned(part, pattern, planner.planDirect(plan.matrix()), false),
          request);
    }
    View view = matrix.view();
    boolean lower = !pattern.isUpper();
    return new BidiagonalProblem(
        rows,
        view.columns(),
        plan.way() == Way.BAND
            ? () -> BandMatrices.reduce(matrix.whole(), rows, request.options())
            : () ->
                BidiagonalForm.of(
                    Structure.upperPart(lower ? Views.transposed(view) : view), lower),
        plan.way(),
        request);
  }

  private Centring centringOf(CompressedMatrix columns, Part part) {
    return request.accept(Centring.of(columns, part.fitted, request.standardizes()));
  }

  private LanczosProblem.Subject subjectOf(Part part) {
    CompressedMatrix columns = part.matrix.whole();
    int rows = part.matrix.rows().dimension();
    if (!request.centres()) {
      return new LanczosProblem.Subject(
          () -> SparseOperator.of(columns, rows),
          () -> Norms.wide(columns.values(), 0, columns.entries()),
          null,
          part.floor);
    }
    Centring centring = centringOf(columns, part);
    return new LanczosProblem.Subject(
        () -> new CentredOperator(columns, rows, centring), centring::norm, centring, part.floor);
  }
}
