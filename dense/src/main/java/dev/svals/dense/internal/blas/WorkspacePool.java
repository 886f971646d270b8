package dev.svals.dense.internal.blas;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Lends each thread some room to work in, so that a long reduction makes no garbage.
 *
 * @param <T> the kind of room
 */
public final class WorkspacePool<T> {
  private final Deque<T> idle = new ArrayDeque<>();
  private final Supplier<T> maker;

  /** Makes new room in this way whenever all is in use. */
  public WorkspacePool(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Runs some work with room that no other thread uses meanwhile. */
  public void lend(Consumer<T> work) {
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
