package dev.svals.cli.internal.routes;

import dev.svals.solver.Options;
import dev.svals.solver.internal.runtime.Platform;

/**
 * Loads the Vector API into the running JVM, which spares the user a flag and its warning. This
 * uses internal API that the jar's manifest opens; if it fails, the plain path runs.
 *
 * <p>The solver's last digits depend on the module, so whether it comes must not depend on timing,
 * on the threads, or on whether vectors are wanted.
 */
public final class VectorModule {
  /** Below these, a fresh JVM is done on the plain path before it has compiled the vector one. */
  private static final int BIDIAGONAL_ORDER = 20_000;

  private static final int REFINED_ORDER = 15_000;
  private static final int DENSE_ORDER = 3_500;

  private VectorModule() {}

  /** Loads the module if it pays for this matrix. */
  public static void prepareFor(LoadedMatrix matrix, Options options) {
    if (Math.min(matrix.rows(), matrix.columns()) >= leastOrder(matrix.route(), options)) {
      load();
    }
  }

  private static long leastOrder(String route, Options options) {
    return switch (route) {
      case "dense" -> DENSE_ORDER;
      case "lanczos" -> Long.MAX_VALUE;
      default -> options.refinement() ? REFINED_ORDER : BIDIAGONAL_ORDER;
    };
  }

  /** Returns whether the module is there. */
  private static boolean load() {
    try {
      HeadStart.cancel();
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      Platform.lookAgain();
      return true;
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ReflectiveOperationException | RuntimeException closed) {
      return false;
    }
  }
}
