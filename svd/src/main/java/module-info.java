/** The entry points for any matrix, and the choice of its route. */
module dev.svals.svd {
  requires transitive dev.svals.sparse;
  requires dev.svals.core;
  requires ejml.ddense;
  requires static org.jspecify;

  exports dev.svals.svd;
  exports dev.svals.svd.internal.routes to
      dev.svals.cli;
}
