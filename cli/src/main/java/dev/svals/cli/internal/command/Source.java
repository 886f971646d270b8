package dev.svals.cli.internal.command;

import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.options.InputOptions;
import dev.svals.io.internal.command.CommandFailure;
import dev.svals.io.internal.command.Input;
import dev.svals.io.internal.command.MatrixReceiver;
import dev.svals.io.internal.command.Memory;
import dev.svals.solver.Progress;
import dev.svals.svd.internal.routes.Caller;
import dev.svals.svd.internal.routes.Intake;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.VectorModule;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The file of a run: has {@code io} read it and {@code svd} take it, and refuses in the command's
 * words.
 */
final class Source implements MatrixReceiver, Caller {
  private final Input input;
  private final Intake intake;
  private @Nullable Problem problem;

  Source(Arguments arguments, Progress progress, DoubleConsumer reading) {
    intake = new Intake(arguments.question(progress, this));
    input = new Input(new InputOptions(arguments).hints(), this, reading);
  }

  Input input() {
    return input;
  }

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
        Arrays.stream(columns).mapToObj(input::describeColumn).collect(Collectors.joining(", "));
    boolean one = columns.length == 1;
    return (one
            ? "column " + names + " is constant, so it"
            : "columns " + names + " are constant, so they")
        + " cannot be standardized"
        + (input.isTransposed() ? "" : one ? "; --drop leaves it out" : "; --drop leaves them out");
  }

  @Override
  public RuntimeException refusal(String message) {
    return new CommandFailure(message);
  }

  @Override
  public void expectLongWork() {
    try {
      HeadStart.cancel();
      VectorModule.load();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public double fractionRead() {
    return input.fractionRead();
  }
}
