package dev.svals.cli;

/**
 * Loads the Vector API into the running JVM, which spares the user a flag and its warning. This
 * uses internal API that the jar's manifest opens; if it fails, the plain path runs.
 */
final class VectorModule {
  /** Below these, a fresh JVM is done on the plain path before it has compiled the vector one. */
  private static final int BIDIAGONAL_ORDER = 2000;

  private static final double DENSE_WORK = 600.0 * 600 * 600;

  private VectorModule() {}

  static void prepareForBidiagonal(int order) {
    if (order >= BIDIAGONAL_ORDER) {
      load();
    }
  }

  static void prepareForDense(long rows, long columns) {
    if ((double) rows * columns * Math.min(rows, columns) >= DENSE_WORK) {
      load();
    }
  }

  /** Returns whether the module is there. It counts only before the library first looks for it. */
  static boolean load() {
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
