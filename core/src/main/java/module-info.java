/** What the other modules share. It has no API. */
module dev.svals.core {
  requires static org.jspecify;
  requires static jdk.incubator.vector;

  exports dev.svals.core.internal.arithmetic to
      dev.svals.bounds,
      dev.svals.solver,
      dev.svals.dense,
      dev.svals.sparse,
      dev.svals.svd;
  exports dev.svals.core.internal.input to
      dev.svals.bounds,
      dev.svals.solver,
      dev.svals.dense,
      dev.svals.sparse,
      dev.svals.svd,
      dev.svals.io;
  exports dev.svals.core.internal.runtime to
      dev.svals.solver,
      dev.svals.dense,
      dev.svals.sparse,
      dev.svals.svd;
}
