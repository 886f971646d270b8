package dev.svals.dense.internal.vectors;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.kernels.Strips;
import dev.svals.dense.internal.reflectors.BlockReflector;
import dev.svals.dense.internal.reflectors.KeptReflector;
import dev.svals.dense.internal.reflectors.RowReflection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** Completes orthonormal columns to a basis of their whole space. */
public final class Complement {
  private Complement() {}

  /** Returns orthonormal columns that span what the first so many of a matrix leave out. */
  public static DMatrixRMaj of(DMatrixRMaj basis, int count) {
    Checks.stopIfInterrupted();
    int length = basis.numRows;
    if ((long) length * (length - count) > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          (length - count) + " vectors of length " + length + " are more than a matrix can hold");
    }
    int padded = Rows.roundUp(length, Products.ROW_UNIT);
    double[][] vectors = Rows.allocate(Rows.roundUp(count, Rows.PANEL), padded);
    for (int i = 0; i < length; i++) {
      Rows.scatter(basis.data, basis.getIndex(i, 0), count, vectors, i);
    }
    // The Q of their QR starts with the same columns, up to signs, and goes on with the rest.
    List<KeptReflector> blocks = new ArrayList<>();
    RowReflection reflection = new RowReflection(vectors.length);
    for (int k = 0; k < count; k += Rows.PANEL) {
      Checks.stopIfInterrupted();
      BlockReflector block = new BlockReflector(Arrays.copyOfRange(vectors, k, k + Rows.PANEL));
      block.factor(Math.min(Rows.PANEL, count - k), new Span(k, padded));
      blocks.add(new KeptReflector(block, Rows.PANEL));
      Span later = new Span(k + Rows.PANEL, vectors.length);
      for (int p = 0, parts = RowReflection.parts(later, 1); p < parts; p++) {
        reflection.apply(block, vectors, later.part(p, parts, Products.ROW_UNIT));
      }
    }
    DMatrixRMaj rest = new DMatrixRMaj(length, length - count);
    double[][] x = Rows.allocate(padded, rest.numCols);
    for (int c = 0; c < rest.numCols; c++) {
      x[count + c][c] = 1;
    }
    KeptReflector.product(blocks).apply(x, rest.numCols);
    Strips.store(x, rest, new Span(0, rest.numCols));
    return rest;
  }
}
