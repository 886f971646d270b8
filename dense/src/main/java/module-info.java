/** Singular values of dense matrices. */
module dev.svals.dense {
  requires transitive dev.svals.solver;
  requires transitive ejml.core;
  requires ejml.ddense;
  requires static org.jspecify;

  exports dev.svals.dense;
  exports dev.svals.dense.internal.matrix to
      dev.svals.cli;
}
