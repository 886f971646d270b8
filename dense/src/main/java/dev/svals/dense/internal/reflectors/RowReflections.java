package dev.svals.dense.internal.reflectors;

import dev.svals.solver.internal.runtime.Span;
import java.util.ArrayDeque;
import java.util.Deque;

/** Lends each thread a {@link RowReflection}, so that a long reduction makes no garbage. */
public final class RowReflections {
  private final Deque<RowReflection> idle = new ArrayDeque<>();
  private final int rows;

  /** Serves a matrix of so many rows. */
  public RowReflections(int rows) {
    this.rows = rows;
  }

  /** As {@link RowReflection#apply}, from any thread. */
  public void apply(BlockReflector q, double[][] a, Span part) {
    RowReflection reflection;
    synchronized (idle) {
      reflection = idle.isEmpty() ? new RowReflection(rows) : idle.pop();
    }
    reflection.apply(q, a, part);
    synchronized (idle) {
      idle.push(reflection);
    }
  }
}
