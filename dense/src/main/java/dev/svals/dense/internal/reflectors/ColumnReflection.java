package dev.svals.dense.internal.reflectors;

import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.solver.internal.runtime.Span;

/** Applies a block reflector to the columns of a matrix: QᵀA = A + V·W, with W = Tᵀ·Vᵀ·A. */
public final class ColumnReflection {
  private final double[][] y;
  private final double[][] w;
  private final double[][] partial;

  /** Makes room for a matrix of so many columns. */
  public ColumnReflection(int columns) {
    y = Rows.allocate(Rows.PANEL, columns);
    w = Rows.allocate(Rows.PANEL, columns);
    partial = Rows.allocate(3, columns);
  }

  /** Finds some columns of W. Threads may take different ones at once. */
  public void prepare(BlockReflector q, double[][] a, Span columns) {
    Products.project(y, q.v, 0, a, q.span(), columns, partial);
    q.coefficients(y, w, columns);
  }

  /** Adds V·W to some rows, in columns that are prepared. */
  public void apply(BlockReflector q, double[][] a, Span rows, Span columns) {
    Products.update(a, rows, q.v, 0, w, columns);
  }
}
