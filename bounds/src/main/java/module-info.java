/** Bidiagonal matrices, traces of inverse powers and lower bounds of the least singular value. */
module dev.svals.bounds {
  requires dev.svals.core;
  requires static org.jspecify;

  exports dev.svals.bounds;
  exports dev.svals.bounds.internal.entries to
      dev.svals.solver,
      dev.svals.dense;
  exports dev.svals.bounds.internal.traces to
      dev.svals.solver;
}
