/** Singular values of a bidiagonal matrix. */
module dev.svals.solver {
  requires transitive dev.svals.bounds;
  requires dev.svals.core;
  requires static org.jspecify;
  requires static jdk.incubator.vector;

  exports dev.svals.solver;
  exports dev.svals.solver.internal.plan to
      dev.svals.dense;
}
