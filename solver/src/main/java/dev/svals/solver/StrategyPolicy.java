package dev.svals.solver;

/** One sweep at a time, shifted as a named strategy or a caller's own says. */
record StrategyPolicy(ShiftStrategy strategy) implements Policy {
  @Override
  public void begin() {}

  @Override
  public void deflateEarly(ActiveBlock block) {}

  @Override
  public double shift(ActiveBlock block, Survey survey) {
    return strategy.shift(block.snapshot());
  }

  @Override
  public double retreat(Survey survey) {
    return survey.lowerBound();
  }

  @Override
  public int sweeps(ActiveBlock block, Sweep method) {
    return 1;
  }

  @Override
  public boolean hasStalled(ActiveBlock block, int idlePasses) {
    if (idlePasses >= ShiftStrategy.SWEEP_LIMIT) {
      String name =
          strategy instanceof NamedShift ? "the shift strategy " + strategy : "this shift strategy";
      throw new ArithmeticException(
          "no convergence: "
              + name
              + " reached the limit of "
              + ShiftStrategy.SWEEP_LIMIT
              + " sweeps without a new value; the strategy auto always converges");
    }
    return false;
  }
}
