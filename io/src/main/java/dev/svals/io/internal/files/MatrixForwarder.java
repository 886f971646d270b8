package dev.svals.io.internal.files;

import dev.svals.io.internal.choice.MatrixWalk;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** Hands each matrix of a file to an action, and remembers those that fail. */
public final class MatrixForwarder extends MatrixWalk {
  /** The most failures that the message lists. */
  private static final int MOST_FAILURES = 10;

  private final BiConsumer<String, Matrix> action;
  private final BiConsumer<String, ReadContext> done;
  private final List<String> failures = new ArrayList<>();
  private long failed;
  private boolean found;

  /**
   * Prepares a walk.
   *
   * @param done is given the context of each matrix, before the action gets the matrix
   */
  public MatrixForwarder(
      Hints hints, BiConsumer<String, Matrix> action, BiConsumer<String, ReadContext> done) {
    super(hints);
    this.action = action;
    this.done = done;
  }

  @Override
  protected void expect(long count) {}

  @Override
  protected void take(String name, Scope.MatrixReader reader) throws IOException {
    MatrixCollector collector = MatrixCollector.any();
    ReadContext context = new ReadContext(hints(), collector);
    reader.read(context);
    found = true;
    done.accept(name, context);
    action.accept(name, collector.matrix());
  }

  @Override
  protected void fail(String name, Failure failure) {
    if (failed++ < MOST_FAILURES) {
      failures.add((name.isEmpty() ? "" : name + ": ") + failure.getMessage());
    }
  }

  /** Returns the message if a matrix has failed, or the name that was wanted has matched none. */
  public @Nullable String failureMessage(@Nullable String wanted) {
    if (failed > 0) {
      return String.join("; ", failures)
          + (failed > MOST_FAILURES ? "; and " + (failed - MOST_FAILURES) + " more failures" : "");
    }
    if (wanted == null || found) {
      return null;
    }
    return "no matrix matches "
        + Failure.quote(wanted)
        + (offered().isEmpty()
            ? ""
            : "; " + Setting.VARIABLE.forLibrary() + " can choose " + offered());
  }
}
