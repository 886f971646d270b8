package dev.svals.dense.internal.vectors;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * A column block of left or right vectors, to which the merges of {@link DivideAndConquer} are
 * applied.
 */
final class VectorBlock {
  final double[][] x;
  final boolean left;

  private final Span columns;
  private final double[][] products;
  private final double[][] vectors;
  private final double[][] factors = new double[Rows.PANEL][];
  private final double[] zeros;

  VectorBlock(double[][] x, int width, int order, boolean left) {
    this.x = x;
    this.left = left;
    columns = new Span(0, width);
    products = Rows.allocate(Rows.roundUp(order, 3), width);
    vectors = Rows.allocate(Math.min(Rows.PANEL, products.length), products.length);
    zeros = Rows.allocate(width);
  }

  /** Multiplies the rows in some slots by the matrix of an equation's vectors. */
  void multiply(SecularEquation equation, int[] slots) {
    int n = equation.size();
    Span rows = new Span(0, Rows.roundUp(n, 3));
    for (int k = 0; k < rows.to(); k++) {
      Arrays.fill(products[k], 0);
    }
    for (int first = 0; first < n; first += Rows.PANEL) {
      int depth = Math.min(Rows.PANEL, rows.to() - first);
      for (int p = 0; p < depth; p++) {
        factors[p] = first + p < n ? x[slots[first + p]] : zeros;
        if (first + p < n) {
          equation.vector(first + p, left, vectors[p]);
        }
      }
      Gemm.update(
          products,
          rows,
          depth < vectors.length ? Arrays.copyOf(vectors, depth) : vectors,
          0,
          factors,
          columns);
    }
    for (int k = 0; k < n; k++) {
      double[] used = x[slots[k]];
      Rows.scale(products[k], 1, 0, columns.to());
      x[slots[k]] = products[k];
      products[k] = used;
    }
  }

  /** Applies the inverse of a deflating rotation of two slots. */
  void rotate(int from, int to, double cosine, double sine) {
    double[] a = x[from];
    double[] b = x[to];
    for (int j = 0; j < columns.to(); j++) {
      double first = a[j];
      double second = b[j];
      a[j] = cosine * first + sine * second;
      b[j] = cosine * second - sine * first;
    }
  }
}
