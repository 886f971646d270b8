/** Singular values of a bidiagonal matrix. */
module dev.svals.solver {
  requires transitive dev.svals.bounds;
  requires static org.jspecify;
  requires static jdk.incubator.vector;
  requires jdk.management;

  exports dev.svals.solver;
  exports dev.svals.solver.internal to
      dev.svals.dense;
}
