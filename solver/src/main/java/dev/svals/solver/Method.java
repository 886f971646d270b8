package dev.svals.solver;

/** The iteration that finds the singular values. */
public enum Method {
  /** Differential qd with shifts (Fernando and Parlett): the default, and the fastest. */
  DQDS,
  /** Modified discrete Lotka–Volterra with shifts (Iwasaki and Nakamura). */
  MDLVS
}
