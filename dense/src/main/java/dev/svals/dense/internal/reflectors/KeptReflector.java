package dev.svals.dense.internal.reflectors;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import java.util.List;

/** A copy of a {@link BlockReflector}, by which singular vectors are multiplied later. */
public final class KeptReflector {
  private final Span span;
  private final boolean faint;
  private final double[][] v;

  private final KeptT t;

  /** Copies so many first reflectors of a block. */
  public KeptReflector(BlockReflector block, int count) {
    span = block.span();
    faint = block.isFaint();
    v = new double[Rows.roundUp(count, 3)][span.size()];

    for (int p = 0; p < count; p++) {
      System.arraycopy(block.v[p], span.from(), v[p], 0, span.size());
    }
    t = new KeptT(block.t, count, v.length);
  }

  /** Returns the product of some blocks, in their order. */
  public static Orthogonal product(List<KeptReflector> blocks) {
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
    Products.project(scratch.y, v, -span.from(), x, span, columns, scratch.partial);
    t.multiply(scratch.y, scratch.w, columns);
    if (faint) {
      Products.updateAtOnce(x, span, v, -span.from(), scratch.w, columns, scratch.partial);
    } else {
      Products.update(x, span, v, -span.from(), scratch.w, columns);
    }
  }

  /** Room for one thread to reflect so many columns. */
  public static final class Scratch {
    private final int width;
    private final double[][] y;

    private final double[][] w;
    private final double[][] partial;

    /** Makes that room. */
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
