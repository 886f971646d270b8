/** Singular values of dense matrices. */
module dev.svals.dense {
  requires transitive dev.svals.solver;
  requires transitive ejml.core;
  requires dev.svals.core;
  requires ejml.ddense;
  requires static org.jspecify;
  requires static jdk.incubator.vector;

  exports dev.svals.dense;
  exports dev.svals.dense.internal.blas to
      dev.svals.sparse,
      dev.svals.svd;
  exports dev.svals.dense.internal.driver to
      dev.svals.sparse,
      dev.svals.svd;
  exports dev.svals.dense.internal.matrix to
      dev.svals.sparse,
      dev.svals.svd;
  exports dev.svals.dense.internal.stream to
      dev.svals.svd;
}
