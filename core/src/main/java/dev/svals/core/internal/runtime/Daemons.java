package dev.svals.core.internal.runtime;

import java.security.AccessController;
import java.security.PrivilegedAction;

/**
 * Starts the library's threads. They outlive the call that starts them, so they inherit nothing
 * from its thread: no thread-local, context class loader, thread group, priority or access control
 * context, any of which could keep an application's classes loaded.
 */
final class Daemons {
  /** From this Java version on, a thread has no access control context. */
  private static final int WITHOUT_ACCESS_CONTROL = 24;

  private Daemons() {}

  /** Starts a daemon thread, or returns false if the system refuses one. */
  @SuppressWarnings("removal") // Called only on the versions that need it.
  static boolean start(String name, Runnable body) {
    try {
      Factory factory = new Factory(name, body);
      Thread thread =
          Runtime.version().feature() < WITHOUT_ACCESS_CONTROL
              ? AccessController.doPrivileged(factory)
              : factory.run();
      thread.start();
      return true;
    } catch (OutOfMemoryError | SecurityException refused) {
      return false;
    }
  }

  private record Factory(String name, Runnable body) implements PrivilegedAction<Thread> {
    @Override
    @SuppressWarnings("ThreadPriorityCheck") // It only undoes the inheritance.
    public Thread run() {
      ThreadGroup root = Thread.currentThread().getThreadGroup();
      while (root.getParent() != null) {
        root = root.getParent();
      }
      Thread thread = new Thread(root, body, name, 0, false);
      thread.setContextClassLoader(null);
      thread.setPriority(Thread.NORM_PRIORITY);
      thread.setDaemon(true);
      return thread;
    }
  }
}
