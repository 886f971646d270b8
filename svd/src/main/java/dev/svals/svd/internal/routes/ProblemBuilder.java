package dev.svals.svd.internal.routes;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.dense.internal.complex.ComplexBidiagonal;
import dev.svals.dense.internal.matrix.RealForm;
import dev.svals.dense.internal.matrix.View;
import dev.svals.sparse.internal.operators.CompressedLines;
import dev.svals.svd.internal.matrices.Forms;
import java.util.Objects;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** Takes one matrix in whatever way it comes, and makes a {@link Problem} of it. */
public final class ProblemBuilder implements MatrixReceiver<Matrix> {
  /** A complex matrix streams from this many rows a column, and entries, on. */
  private static final int COMPLEX_TALLNESS = 4;

  private static final int COMPLEX_STREAM_ENTRIES = 1 << 19;

  private final SvdRequest question;
  private final MemoryEstimate footprint;
  private @Nullable SparseChoice pattern;
  private @Nullable RowCollector collector;
  private @Nullable Problem received;
  private long entries;
  private boolean complexRows;
  private double[] turned = {};

  /** Prepares for a matrix of which this is wanted. */
  public ProblemBuilder(SvdRequest question) {
    this.question = question;
    footprint = new MemoryEstimate(question);
  }

  /** Returns the problem of any EJML matrix. */
  public Problem of(Matrix matrix) {
    int rows = Checks.requirePresent(matrix, "matrix").getNumRows();
    int columns = matrix.getNumCols();
    if (Forms.isSparse(matrix)) {
      return new SparseChoice(rows, columns, question).choose(Forms.sparse(matrix));
    }
    if (!Forms.isComplex(matrix)) {
      return of(Forms.dense(matrix));
    }
    requireOfferedForComplex();
    return new ComplexProblem(Forms.complex(matrix), question);
  }

  /** Returns the problem of a dense real matrix. */
  public Problem of(View matrix) {
    return new DenseProblem(matrix, question).orLanczos();
  }

  /** Returns the problem of the largest values of a sparse matrix that must not be filled in. */
  public Problem ofLargest(CompressedLines columns, int rows) {
    return new SparseChoice(rows, columns.count(), question).lanczos(columns, null);
  }

  /** Returns the problem of the matrix that has been received. */
  public Problem problem() {
    return Objects.requireNonNull(received);
  }

  @Override
  public void take(Matrix matrix) {
    received = of(matrix);
  }

  @Override
  public void takeComplexBidiagonal(
      int rows, int columns, double[] diagonal, double[] beside, boolean lower) {
    footprint.requireForBidiagonal(rows, columns, true);
    received =
        new ComplexProblem(rows, columns, new ComplexBidiagonal(diagonal, beside, lower), question);
  }

  /** Refuses a real matrix that could not be held and solved, before it is read. */
  @Override
  public void expectDense(int rows, int columns) {
    footprint.requireForDense(rows, columns, false, "");
  }

  /** The same for a complex matrix. */
  @Override
  public void expectComplex(int rows, int columns, boolean bidiagonal) {
    requireOfferedForComplex();
    if (bidiagonal) {
      // Only its entries will show whether it is one, and so what its vectors take.
      footprint.requireForDiagonals(rows, columns);
    } else {
      footprint.requireForDense(
          rows, columns, true, "; a complex matrix is made dense, also for its largest values");
    }
  }

  /** Starts to follow the pattern of a sparse matrix while it is read. */
  @Override
  public void expectSparse(int rows, int columns) {
    pattern = new SparseChoice(rows, columns, question);
  }

  /** Notes an entry that is not zero, and refuses the matrix as soon as no route is left. */
  @Override
  public void expectEntry(int row, int column) {
    Objects.requireNonNull(pattern).admit(row, column);
    question.caller().holdsEntries(++entries);
  }

  /** Opens real rows, whose shape only they will show. */
  @Override
  public void openRows() {
    collector = new RowCollector(question, true);
  }

  /** Opens rows of a known shape, unless they are complex and had better come as a whole matrix. */
  @Override
  public boolean openRows(long rows, int columns, boolean complex) {
    if (complex) {
      requireOfferedForComplex();
      if (question.wantsVectors()
          || rows / COMPLEX_TALLNESS <= columns
          || (double) rows * columns <= COMPLEX_STREAM_ENTRIES) {
        return false;
      }
    }
    complexRows = complex;
    collector = new RowCollector(question, !complex);
    collector.expect(rows, complex ? 2L * columns : columns);
    if (!complex) {
      collector.offerToPostpone(rows, columns);
    }
    return true;
  }

  /**
   * Takes the first so many numbers of an array, which are finite, as a row. A complex one becomes
   * two rows of the real matrix with blocks [x y; −y x], which has every singular value real.
   */
  @Override
  public void addRow(double[] row, int count) {
    RowCollector rows = Objects.requireNonNull(collector);
    rows.add(row, count);
    if (complexRows) {
      turned = turned.length == count ? turned : new double[count];
      for (int j = 0; j < count; j += 2) {
        turned[j] = -row[j + 1];
        turned[j + 1] = row[j];
      }
      rows.add(turned, count);
    }
  }

  @Override
  public void closeRows() {
    received = ofRows();
  }

  private Problem ofRows() {
    ReducedProblem real = Objects.requireNonNull(collector).finish();
    if (!complexRows) {
      return real instanceof DenseProblem held ? held.orLanczos() : real;
    }
    return new BidiagonalProblem(
        real.rows() / 2,
        real.columns() / 2,
        () -> RealForm.halve(real.bidiagonal(), question.options()),
        Problem.Way.DENSE,
        false,
        question);
  }

  private void requireOfferedForComplex() {
    if (question.centres()) {
      throw question
          .caller()
          .refusal("the matrix is complex, and only real columns can be centred");
    }
  }
}
