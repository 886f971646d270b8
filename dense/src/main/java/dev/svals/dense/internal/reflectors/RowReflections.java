package dev.svals.dense.internal.reflectors;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Lends each thread a {@link RowReflection}, so that a long reduction makes no garbage. */
public final class RowReflections {
  private final Deque<RowReflection> idle = new ArrayDeque<>();
  private final int rows;

  /** Serves a matrix of so many rows. */
  public RowReflections(int rows) {
    this.rows = rows;
  }

  /** Runs some work with one that no other thread uses meanwhile. */
  public void lend(Consumer<RowReflection> work) {
    RowReflection reflection;
    synchronized (idle) {
      reflection = idle.isEmpty() ? new RowReflection(rows) : idle.pop();
    }
    work.accept(reflection);
    synchronized (idle) {
      idle.push(reflection);
    }
  }
}
