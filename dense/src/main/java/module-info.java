/** Singular values of dense matrices. */
module dev.svals.dense {
  requires transitive dev.svals.solver;
  requires transitive ejml.core;
  requires ejml.ddense;
  requires static org.jspecify;
  requires static jdk.incubator.vector;

  exports dev.svals.dense;
}
