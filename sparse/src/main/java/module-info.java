/** Singular values of sparse matrices and operators. */
module dev.svals.sparse {
  requires transitive dev.svals.dense;
  requires dev.svals.core;
  requires ejml.ddense;
  requires static org.jspecify;

  exports dev.svals.sparse;
  exports dev.svals.sparse.internal.blocks to
      dev.svals.svd;
  exports dev.svals.sparse.internal.lanczos to
      dev.svals.svd;
  exports dev.svals.sparse.internal.matrices to
      dev.svals.svd;
}
