package dev.svals.io.internal.limits;

/** The check for the few formats that need more of the JDK than {@code java.base}. */
public final class JdkModules {
  private JdkModules() {}

  /** Throws unless the runtime has a module. Call it before any class that uses that is loaded. */
  public static void require(String module, String what) {
    if (ModuleLayer.boot().findModule(module).isEmpty()) {
      throw new Failure(what + " needs the JDK module " + module + ", which this runtime lacks");
    }
  }
}
