package dev.svals.dense.internal.blas;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A pool of per-thread workspaces, so that a long reduction makes no garbage.
 *
 * @param <T> the type of workspace
 */
public final class WorkspacePool<T> {
  private final Deque<T> idle = new ArrayDeque<>();
  private final Supplier<T> maker;

  /** Takes the factory that is called whenever all workspaces are in use. */
  public WorkspacePool(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Runs some work with a workspace that no other thread uses meanwhile. */
  public void withWorkspace(Consumer<T> work) {
    T own;
    synchronized (idle) {
      own = idle.isEmpty() ? maker.get() : idle.pop();
    }
    work.accept(own);
    synchronized (idle) {
      idle.push(own);
    }
  }
}
