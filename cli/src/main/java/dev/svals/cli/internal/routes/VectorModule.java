package dev.svals.cli.internal.routes;

/**
 * Loads the Vector API into the running JVM, which spares the user a flag and its warning. This
 * uses internal API that the jar's manifest opens; if it fails, the plain path runs.
 */
final class VectorModule {
  /** Below these, a fresh JVM is done on the plain path before it has compiled the vector one. */
  private static final int BIDIAGONAL_ORDER = 20_000;

  private static final int REFINED_ORDER = 15_000;

  private VectorModule() {}

  /** Loads the module if it pays for a bidiagonal matrix of this order. */
  static void prepareForBidiagonal(int order, boolean refined) {
    if (order >= (refined ? REFINED_ORDER : BIDIAGONAL_ORDER)) {
      load();
    }
  }

  /** Returns whether the module is there. It counts only before the library first looks for it. */
  private static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException | RuntimeException closed) {
      return false;
    }
  }
}
