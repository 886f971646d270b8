package dev.svals.dense.internal.driver;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.Options;
import dev.svals.solver.Progress;

/** What is wanted of a dense matrix: the input of the {@link DensePlanner}, beside the shape. */
public record DenseRequest(Choice choice, Options options, Vectors vectors) {
  /** The reduction that the caller has asked for. It mirrors the public {@code Reduction}. */
  public enum Choice {
    AUTO,
    EJML,
    BLOCKED
  }

  /** The singular vectors to compute. U never comes without V, which fixes the signs. */
  public enum Vectors {
    NONE,
    RIGHT,
    BOTH
  }

  /** Checks that there are options. */
  public DenseRequest {
    Checks.requirePresent(options, "options");
  }

  /** Returns the request for values alone, by whatever reduction is fastest. */
  public static DenseRequest ofValues(Options options) {
    return new DenseRequest(Choice.AUTO, options, Vectors.NONE);
  }

  /** Returns the same with V, and perhaps U. */
  public static DenseRequest ofVectors(Options options, boolean left) {
    return new DenseRequest(Choice.AUTO, options, left ? Vectors.BOTH : Vectors.RIGHT);
  }

  /** Returns the threads and the progress of a reduction that starts on the current thread. */
  public static Execution execution(Options options) {
    Progress progress = Checks.requirePresent(options, "options").progress();
    return new Execution(
        new ThreadTeam(options.threads()),
        fraction -> progress.update(Progress.Stage.REDUCING, fraction));
  }

  boolean wantsLeft() {
    return vectors == Vectors.BOTH;
  }
}
