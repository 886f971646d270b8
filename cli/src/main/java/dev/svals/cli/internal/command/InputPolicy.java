package dev.svals.cli.internal.command;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.command.CommandFailure;
import dev.svals.io.internal.command.Input;
import dev.svals.io.internal.command.Memory;
import dev.svals.solver.Progress;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.ProblemBuilder;
import dev.svals.svd.internal.routes.ResourcePolicy;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.ejml.data.Matrix;

/** The command's memory policy and refusals for one input matrix. */
class InputPolicy implements ResourcePolicy {
  private final ProblemBuilder builder;
  private final Input input;

  InputPolicy(SolveCommand solver, Progress progress, Input input) {
    this.input = input;
    builder = new ProblemBuilder(solver.request(progress, this));
  }

  /** Returns the matrix that has been read. */
  Problem problem() {
    return builder.problem();
  }

  /** Returns what the reader hands the matrix to. */
  MatrixReceiver<Matrix> receiver() {
    return builder;
  }

  @Override
  public double fractionRead() {
    return input.fractionRead();
  }

  @Override
  public boolean fits(double bytes) {
    return Memory.fits(bytes + input.labelBytes());
  }

  @Override
  public String shortage(double bytes, String what) {
    return Memory.shortage(input.withReading(bytes), what);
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
}
