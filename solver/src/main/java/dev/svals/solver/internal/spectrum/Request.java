package dev.svals.solver.internal.spectrum;

import dev.svals.solver.internal.iteration.Scheme;
import dev.svals.solver.internal.qd.Quantity;
import java.util.function.DoubleConsumer;

/** What one call wants, and where it reports how far it has come. */
public record Request(
    Quantity quantity,
    Scheme scheme,
    Subset subset,
    boolean refinement,
    boolean certification,
    int threads,
    Reports reports) {
  /** The receivers of the fraction of each stage that is done. */
  public record Reports(
      DoubleConsumer solving, DoubleConsumer refining, DoubleConsumer certifying) {}
}
