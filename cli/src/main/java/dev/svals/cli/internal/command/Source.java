package dev.svals.cli.internal.command;

import dev.svals.io.internal.command.CommandFailure;
import dev.svals.io.internal.command.MatrixReceiver;
import dev.svals.io.internal.command.Memory;
import dev.svals.solver.Progress;
import dev.svals.svd.internal.routes.Caller;
import dev.svals.svd.internal.routes.Intake;
import dev.svals.svd.internal.routes.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** A matrix on its way from {@code io} to {@code svd}. It refuses in the command's words. */
abstract class Source implements MatrixReceiver, Caller {
  private final Intake intake;
  private @Nullable Problem problem;

  Source(Inquiry inquiry, Progress progress) {
    intake = new Intake(inquiry.question(progress, this));
  }

  /** Returns how a message names a column, while the matrix is being read. */
  abstract String describeColumn(int column);

  /** Returns whether its columns are the rows of the file. */
  abstract boolean isTransposed();

  /** Returns the matrix that has been read. */
  Problem problem() {
    return Objects.requireNonNull(problem);
  }

  @Override
  public void openRows() {
    intake.openRows();
  }

  @Override
  public boolean openRows(long rows, int columns, boolean complex) {
    return intake.openRows(rows, columns, complex);
  }

  @Override
  public void addRow(double[] row, int count) {
    intake.addRow(row, count);
  }

  @Override
  public void closeRows() {
    problem = intake.closeRows();
  }

  @Override
  public void expectDense(int rows, int columns) {
    intake.expectDense(rows, columns);
  }

  @Override
  public void expectSparse(int rows, int columns) {
    intake.expectSparse(rows, columns);
  }

  @Override
  public void expectEntry(int row, int column) {
    intake.expectEntry(row, column);
  }

  @Override
  public void expectComplex(int rows, int columns, boolean bidiagonal) {
    intake.expectComplex(rows, columns, bidiagonal);
  }

  @Override
  public void take(Matrix matrix) {
    problem = intake.of(matrix);
  }

  @Override
  public void takeComplexBidiagonal(
      int rows, int columns, double[] diagonal, double[] beside, boolean lower) {
    problem = intake.ofComplexBidiagonal(rows, columns, diagonal, beside, lower);
  }

  @Override
  public boolean fits(double bytes) {
    return Memory.fits(bytes);
  }

  @Override
  public String shortage(double bytes, String what) {
    return Memory.shortage(bytes, what);
  }

  @Override
  public String askingForLargest(boolean withoutDenseOptions) {
    return "--largest K"
        + (withoutDenseOptions ? " without --refine, --certify and --reduction" : "");
  }

  @Override
  public String constant(int[] columns) {
    String names =
        Arrays.stream(columns).mapToObj(this::describeColumn).collect(Collectors.joining(", "));
    boolean one = columns.length == 1;
    return (one
            ? "column " + names + " is constant, so it"
            : "columns " + names + " are constant, so they")
        + " cannot be standardized"
        + (isTransposed() ? "" : one ? "; --drop leaves it out" : "; --drop leaves them out");
  }

  @Override
  public RuntimeException refusal(String message) {
    return new CommandFailure(message);
  }
}
