package dev.svals.solver;

/**
 * Receives a trace of the iteration: each pass of dqds or mdLVs, accepted or rejected.
 *
 * <pre>{@code
 * List<Pass> trace = new ArrayList<>();
 * SingularValues.solve(matrix, Options.defaults().withTrace(trace::add));
 * }</pre>
 *
 * <p>It is called on the thread that started the computation, which then solves all blocks itself.
 * The passes and their order are the same on every run and for any number of threads. For a
 * bidiagonal matrix they add up to the {@link Statistics}. A trace changes no bit of the result.
 * Bisection makes no pass. An exception thrown here ends the computation and reaches its caller.
 */
@FunctionalInterface
public interface PassListener {
  /** Reports a pass that has just been accepted or rejected. */
  void passed(Pass pass);
}
