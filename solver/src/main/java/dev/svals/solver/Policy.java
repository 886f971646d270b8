package dev.svals.solver;

/** How a worker goes about a block: what it deflates early, and which passes it runs. */
interface Policy {
  /** Makes the policy of one worker. */
  interface Factory {
    Policy create(ShiftStrategy strategy, Statistics counts);
  }

  Factory STANDARD =
      (strategy, counts) ->
          NamedShift.isAuto(strategy) ? new AutoPolicy(counts) : new StrategyPolicy(strategy);

  /** Begins a new block. What a policy did before must not show after this. */
  void begin();

  /** Removes converged values that have not yet reached the last row. */
  void deflateEarly(ActiveBlock block);

  /** Returns the shift to try next. */
  double shift(ActiveBlock block, Survey survey);

  /** Returns a shift to try after the last one was rejected. */
  double retreat(Survey survey);

  /** Returns how many sweeps the next pass carries. */
  int sweeps(ActiveBlock block, Sweep method);

  /** Returns whether to give up after so many passes without progress; it may throw instead. */
  boolean hasStalled(ActiveBlock block, int idlePasses);
}
