package dev.svals.svd.internal.routes;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.dense.internal.driver.DensePlan;
import dev.svals.dense.internal.matrix.ComplexBidiagonal;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.svd.internal.routes.MatrixProfile.Storage;
import dev.svals.svd.internal.routes.Problem.Way;
import java.util.Objects;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Receives a matrix from a reader, and makes a {@link Problem} of it. It asks the {@link
 * SvdPlanner} as soon as the shape is known, so that what cannot fit is refused before it is read.
 */
public final class ProblemBuilder implements MatrixReceiver<Matrix> {
  private final SvdRequest request;
  private final SvdPlanner planner;
  private final MemoryEstimate memory;
  private @Nullable SparsePattern pattern;
  private @Nullable RowCollector collector;
  private @Nullable Problem received;
  private boolean complexRows;
  private double[] rotated = {};

  /** Prepares for a matrix of which this is wanted. */
  public ProblemBuilder(SvdRequest request) {
    this.request = request;
    planner = new SvdPlanner(request);
    memory = new MemoryEstimate(request);
  }

  /** Returns the problem of the matrix that has been received. */
  public Problem problem() {
    return Objects.requireNonNull(received);
  }

  @Override
  public void take(Matrix matrix) {
    received = new ProblemFactory(request).of(matrix);
  }

  @Override
  public void takeComplexBidiagonal(
      int rows, int columns, double[] diagonal, double[] offDiagonal, boolean lower) {
    memory.require(planner.plan(MatrixProfile.of(Storage.COMPLEX, rows, columns, true)), "");
    received =
        new ComplexProblem(
            rows, columns, new ComplexBidiagonal(diagonal, offDiagonal, lower), request);
  }

  @Override
  public void expectDense(int rows, int columns) {
    memory.require(planner.planDirect(MatrixProfile.of(Storage.DENSE, rows, columns)), "");
  }

  @Override
  public void expectComplex(int rows, int columns, boolean bidiagonal) {
    request.requireOfferedForComplex();
    MatrixProfile matrix = MatrixProfile.of(Storage.COMPLEX, rows, columns);
    if (bidiagonal) {
      // Only its entries will show whether it is one, and so what its vectors take.
      memory.requireForDiagonals(matrix);
    } else {
      memory.require(
          planner.plan(matrix), "; a complex matrix is made dense, also for its largest values");
    }
  }

  @Override
  public void expectSparse(int rows, int columns) {
    pattern = new SparsePattern(rows, columns, request.centres());
  }

  @Override
  public void expectEntry(int row, int column) {
    SparsePattern soFar = Objects.requireNonNull(pattern);
    if (soFar.admit(row, column)) {
      // For all that is known yet, nearly every row and column may stay empty.
      SvdPlan plan = planner.plan(soFar.profile().with(new MatrixProfile.Parts(1, 1, 1)));
      if (plan.way() == Way.DENSE && plan.split() == SvdPlan.Split.NONE) {
        memory.requireDensified(plan);
      }
    }
    request.policy().holdsEntries(soFar.entries());
  }

  @Override
  public void openRows() {
    collector = new RowCollector(request);
  }

  @Override
  public boolean openRows(long rows, int columns, boolean complex) {
    if (complex) {
      request.requireOfferedForComplex();
    }
    SvdPlan plan =
        planner.plan(
            MatrixProfile.of(complex ? Storage.COMPLEX_ROWS : Storage.ROWS, rows, columns));
    if (complex && plan.way() != Way.STREAM) {
      return false;
    }
    complexRows = complex;
    collector = new RowCollector(request);
    collector.expect(plan);
    return true;
  }

  /** A complex row becomes two rows of the real form, whose blocks are [x y; −y x]. */
  @Override
  public void addRow(double[] row, int count) {
    RowCollector rows = Objects.requireNonNull(collector);
    rows.add(row, count);
    if (complexRows) {
      rotated = rotated.length == count ? rotated : new double[count];
      for (int j = 0; j < count; j += 2) {
        rotated[j] = -row[j + 1];
        rotated[j + 1] = row[j];
      }
      rows.add(rotated, count);
    }
  }

  @Override
  public void closeRows() {
    Problem real = Objects.requireNonNull(collector).finish();
    received =
        !complexRows
            ? real
            : new BidiagonalProblem(
                real.rows() / 2,
                real.columns() / 2,
                () ->
                    ((ReducedProblem) real)
                        .reduce()
                        .map(twice -> RealForm.halve(twice, request.options()))
                        .after(DensePlan.REAL_FORM),
                Way.DENSE,
                request);
  }
}
