package dev.svals.dense.internal.householder;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import java.util.List;

/** A {@link BlockReflector} stored for the back-transformation, which applies it as DLARFB does. */
public final class StoredBlockReflector {
  private final Span span;
  private final boolean tinyEntries;
  private final double[][] v;

  private final StoredTFactor t;

  /** Copies this many leading reflectors of a block. */
  public StoredBlockReflector(BlockReflector block, int count) {
    span = block.span();
    tinyEntries = block.hasTinyEntries();
    v = new double[Rows.roundUp(count, 3)][span.size()];

    for (int p = 0; p < count; p++) {
      System.arraycopy(block.v[p], span.from(), v[p], 0, span.size());
    }
    t = new StoredTFactor(block.t, count, v.length);
  }

  /** Returns the product of some blocks, in their order. */
  public static OrthogonalFactor product(List<StoredBlockReflector> blocks) {
    return (x, width) -> {
      Scratch scratch = new Scratch(width);
      for (int k = blocks.size() - 1; k >= 0; k--) {
        Checks.stopIfInterrupted();
        blocks.get(k).apply(x, scratch);
      }
    };
  }

  /** Adds V·T·Vᵀ·X to X. */
  public void apply(double[][] x, Scratch scratch) {
    Span columns = new Span(0, scratch.width);
    Gemm.project(scratch.y, v, -span.from(), x, span, columns, scratch.partial);
    t.multiply(scratch.y, scratch.w, columns);
    if (tinyEntries) {
      Gemm.updateAtOnce(x, span, v, -span.from(), scratch.w, columns, scratch.partial);
    } else {
      Gemm.update(x, span, v, -span.from(), scratch.w, columns);
    }
  }

  /** The workspace of one thread. */
  public static final class Scratch {
    private final int width;
    private final double[][] y;

    private final double[][] w;
    private final double[][] partial;

    /** Allocates for this number of columns. */
    public Scratch(int width) {
      this.width = width;
      y = Rows.allocate(Rows.PANEL, width);
      w = Rows.allocate(Rows.PANEL, width);
      partial = Rows.allocate(3, width);
    }

    /** Returns the number of columns. */
    public int width() {
      return width;
    }
  }
}
