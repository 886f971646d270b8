package dev.svals.solver;

import dev.svals.core.internal.input.Checks;
import dev.svals.solver.internal.driver.DriverOptions;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.TracedPass;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * What to compute, and how. Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Options options = Options.defaults().withSelection(Selection.smallest(10)).withRefinement(true);
 * }</pre>
 */
public final class Options {
  private static final Progress SILENT =
      new Progress() {
        @Override
        public void update(Stage stage, double fraction) {}
      };

  private static final PassListener UNTRACED =
      new PassListener() {
        @Override
        public void passed(Pass pass) {}
      };

  private static final Options DEFAULTS =
      new Options(
          Method.DQDS,
          ShiftStrategy.auto(),
          Runtime.getRuntime().availableProcessors(),
          new Listeners(SILENT, UNTRACED),
          Selection.all(),
          false,
          false,
          0);

  private final Method method;
  private final ShiftStrategy shift;
  private final int threads;
  private final Listeners listeners;
  private final Selection selection;
  private final boolean refinement;
  private final boolean certification;
  private final double tolerance;

  private Options(
      Method method,
      ShiftStrategy shift,
      int threads,
      Listeners listeners,
      Selection selection,
      boolean refinement,
      boolean certification,
      double tolerance) {
    this.method = Checks.requirePresent(method, "method");
    this.shift = Checks.requirePresent(shift, "shift");
    this.threads = threads;
    this.listeners = listeners;
    this.selection = Checks.requirePresent(selection, "selection");
    this.refinement = refinement;
    this.certification = certification;
    this.tolerance = tolerance;
  }

  /** Returns the options for all values by dqds with automatic shifts, on all processors. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** Sets the iteration. */
  public Options withMethod(Method method) {
    return new Options(
        method, shift, threads, listeners, selection, refinement, certification, tolerance);
  }

  /** Sets the shift strategy. */
  public Options withShift(ShiftStrategy shift) {
    return new Options(
        method, shift, threads, listeners, selection, refinement, certification, tolerance);
  }

  /** Sets the most threads that work at once. Their number never changes a bit of the result. */
  public Options withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return new Options(
        method, shift, threads, listeners, selection, refinement, certification, tolerance);
  }

  /** Sets the receiver of progress reports. */
  public Options withProgress(Progress progress) {
    return with(new Listeners(Checks.requirePresent(progress, "progress"), listeners.trace));
  }

  /** Sets the receiver of each pass of the iteration. It changes no bit of the result. */
  public Options withTrace(PassListener trace) {
    return with(new Listeners(listeners.progress, Checks.requirePresent(trace, "trace")));
  }

  private Options with(Listeners listeners) {
    return new Options(
        method, shift, threads, listeners, selection, refinement, certification, tolerance);
  }

  /** Sets which values are wanted. */
  public Options withSelection(Selection selection) {
    return new Options(
        method, shift, threads, listeners, selection, refinement, certification, tolerance);
  }

  /**
   * Sets whether each value is brought to within ε = 2⁻⁵² of itself; for a dense matrix, plus 2⁻⁹⁰
   * of the largest.
   */
  public Options withRefinement(boolean refinement) {
    return new Options(
        method, shift, threads, listeners, selection, refinement, certification, tolerance);
  }

  /**
   * Sets whether each value gets an interval that provably holds it, of relative width at most (64
   * + 16n) ε; for a dense matrix A, plus 2⁻⁹⁰·rows·columns·‖A‖_F.
   */
  public Options withCertification(boolean certification) {
    return new Options(
        method, shift, threads, listeners, selection, refinement, certification, tolerance);
  }

  /**
   * Lets the largest values, and the residuals of their vectors, be off by this share of σ_max
   * where that saves Lanczos steps. The default is 0: nothing below the usual limit has an effect.
   * Refined and certified values, and every route without such steps, stay as accurate as they are.
   */
  public Options withTolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "tolerance must be at least 0 and below 1, not " + tolerance);
    }
    return new Options(
        method, shift, threads, listeners, selection, refinement, certification, tolerance);
  }

  /** Returns the iteration. */
  public Method method() {
    return method;
  }

  /** Returns the shift strategy. */
  public ShiftStrategy shift() {
    return shift;
  }

  /** Returns the most threads that work at once. */
  public int threads() {
    return threads;
  }

  /** Returns the receiver of progress reports. */
  public Progress progress() {
    return listeners.progress;
  }

  /** Returns the receiver of passes. That of the {@link #defaults} turns the trace off. */
  public PassListener trace() {
    return listeners.trace;
  }

  /** Returns which values are wanted. */
  public Selection selection() {
    return selection;
  }

  /** Returns whether values are refined. */
  public boolean refinement() {
    return refinement;
  }

  /** Returns whether values are certified. */
  public boolean certification() {
    return certification;
  }

  /** Returns the share of σ_max by which the largest values may be off, or 0. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns these options in internal types. */
  DriverOptions forDriver(Quantity quantity) {
    return new DriverOptions(
        quantity,
        method == Method.MDLVS,
        NamedShift.policy(shift),
        selection.subset,
        refinement,
        certification,
        threads,
        UNTRACED.equals(trace()) ? null : new PassReport(trace(), quantity),
        new StageReport(progress(), Progress.Stage.SOLVING),
        new StageReport(progress(), Progress.Stage.REFINING),
        new StageReport(progress(), Progress.Stage.CERTIFYING));
  }

  private record Listeners(Progress progress, PassListener trace) {}

  /** Hands passes on, in the units of the values. */
  private record PassReport(PassListener trace, Quantity quantity) implements Consumer<TracedPass> {
    @Override
    public void accept(TracedPass pass) {
      trace.passed(
          new Pass(
              pass.rows().from(),
              pass.rows().size(),
              pass.sweeps(),
              unscaled(pass.tau(), pass.exponent()),
              unscaled(pass.shiftSum(), pass.exponent()),
              pass.tau() == 0 ? Pass.Source.ZERO : Pass.Source.valueOf(pass.source().name()),
              pass.accepted(),
              unscaled(pass.lastE(), pass.exponent())));
    }

    private double unscaled(double lambda, long exponent) {
      double magnitude = Math.abs(lambda) * (1 + (exponent & 1));
      return Math.copySign(quantity.fromLambda(magnitude, exponent & ~1L), lambda);
    }
  }

  private record StageReport(Progress progress, Progress.Stage stage) implements DoubleConsumer {
    @Override
    public void accept(double fraction) {
      progress.update(stage, fraction);
    }
  }
}
