package dev.svals.solver.internal.iteration;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.ShiftSource;
import dev.svals.solver.internal.qd.Sweep;
import java.util.function.ToDoubleFunction;

/**
 * One sweep at a time, shifted as a named strategy or a caller's own says.
 *
 * @param source what a trace calls the strategy
 * @param name what a message calls the strategy
 * @param sweepLimit the most sweeps in a row that may go by without progress
 */
public record SingleSweepPolicy(
    ToDoubleFunction<Bidiagonal> strategy, ShiftSource source, String name, int sweepLimit)
    implements ShiftPolicy {
  @Override
  public void begin() {}

  @Override
  public void deflateEarly(ActiveBlock block, Sweep method) {}

  @Override
  public double shift(ActiveBlock block, TraceScan scan) {
    return strategy.applyAsDouble(block.snapshot());
  }

  @Override
  public ShiftSource source(double tau, TraceScan scan) {
    return source;
  }

  @Override
  public double shiftAfterRejection(TraceScan scan) {
    return scan.lowerBound();
  }

  @Override
  public int sweeps(ActiveBlock block, Sweep method) {
    return 1;
  }

  @Override
  public boolean hasStalled(ActiveBlock block, int idlePasses) {
    if (idlePasses >= sweepLimit) {
      throw new ArithmeticException(
          "no convergence: "
              + name
              + " reached the limit of "
              + sweepLimit
              + " sweeps without a new value; the strategy auto always converges");
    }
    return false;
  }
}
