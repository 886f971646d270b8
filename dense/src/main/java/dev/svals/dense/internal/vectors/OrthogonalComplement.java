package dev.svals.dense.internal.vectors;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.ColumnBlocks;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.BlockReflector;
import dev.svals.dense.internal.householder.RightBlockUpdate;
import dev.svals.dense.internal.householder.StoredBlockReflector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** Completes orthonormal columns to a basis by Householder QR (DGEQRF, DORMQR). */
public final class OrthogonalComplement {
  private OrthogonalComplement() {}

  /**
   * Returns orthonormal columns that span what the given number of leading of a matrix leave out.
   */
  public static DMatrixRMaj of(DMatrixRMaj basis, int count) {
    Checks.stopIfInterrupted();
    int length = basis.numRows;
    if ((long) length * (length - count) > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          (length - count) + " vectors of length " + length + " are more than a matrix can hold");
    }
    int padded = Rows.roundUp(length, Gemm.ROW_UNIT);
    double[][] vectors = Rows.allocate(Rows.roundUp(count, Rows.PANEL), padded);
    for (int i = 0; i < length; i++) {
      Rows.scatter(basis.data, basis.getIndex(i, 0), count, vectors, i);
    }
    // The Q of their QR starts with the same columns, up to signs, and goes on with the rest.
    List<StoredBlockReflector> blocks = new ArrayList<>();
    RightBlockUpdate reflection = new RightBlockUpdate(vectors.length);
    for (int k = 0; k < count; k += Rows.PANEL) {
      Checks.stopIfInterrupted();
      BlockReflector block = new BlockReflector(Arrays.copyOfRange(vectors, k, k + Rows.PANEL));
      block.factor(Math.min(Rows.PANEL, count - k), new Span(k, padded));
      blocks.add(new StoredBlockReflector(block, Rows.PANEL));
      Span later = new Span(k + Rows.PANEL, vectors.length);
      for (int p = 0, parts = RightBlockUpdate.parts(later, 1); p < parts; p++) {
        reflection.apply(block, vectors, later.part(p, parts, Gemm.ROW_UNIT));
      }
    }
    DMatrixRMaj rest = new DMatrixRMaj(length, length - count);
    double[][] x = Rows.allocate(padded, rest.numCols);
    for (int c = 0; c < rest.numCols; c++) {
      x[count + c][c] = 1;
    }
    StoredBlockReflector.product(blocks).apply(x, rest.numCols);
    ColumnBlocks.store(x, rest, new Span(0, rest.numCols));
    return rest;
  }
}
