package dev.svals.svd.internal.routes;

import dev.svals.solver.internal.runtime.Platform;

/**
 * Loads the Vector API into the running JVM, which spares the user a flag and its warning. This
 * uses internal API that the command's manifest opens; if it fails, the plain path runs.
 *
 * <p>The solver's last digits depend on the module, so whether it comes must not depend on timing,
 * on the threads, or on whether vectors are wanted.
 */
public final class VectorModule {
  /** Below this, a fresh JVM is done on the plain path before it has compiled the vector one. */
  private static final int DENSE_ORDER = 3_500;

  private VectorModule() {}

  /** Returns whether the module pays for a problem: only the dense reduction gains enough. */
  static boolean paysFor(Problem problem) {
    return problem.way() == Problem.Way.DENSE
        && Math.min(problem.rows(), problem.columns()) >= DENSE_ORDER;
  }

  /** Returns whether the module is there. No solver may be at work. */
  public static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      Platform.lookAgain();
      return true;
    } catch (ReflectiveOperationException | RuntimeException closed) {
      return false;
    }
  }
}
