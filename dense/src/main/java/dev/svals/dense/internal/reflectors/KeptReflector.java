package dev.svals.dense.internal.reflectors;

import dev.svals.bounds.internal.entries.Checks;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.solver.internal.runtime.Span;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A copy of a {@link BlockReflector}, by which singular vectors are multiplied later. */
public final class KeptReflector {
  private final Span span;
  private final boolean faint;
  private final double[][] v;

  /** The rows of Tᵀ from the last on: so the heavy diagonal is the last term of each sum in T·Y. */
  private final double[][] tTransposed;

  /** Copies so many first reflectors of a block. */
  public KeptReflector(BlockReflector block, int count) {
    span = block.span();
    faint = block.isFaint();
    v = new double[Rows.roundUp(count, 3)][span.size()];
    tTransposed = new double[v.length][v.length];
    for (int p = 0; p < count; p++) {
      System.arraycopy(block.v[p], span.from(), v[p], 0, span.size());
    }
    Rows.transpose(block.t, 0, count, 0, count, tTransposed, 0);
    Collections.reverse(Arrays.asList(tTransposed));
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
    for (int p = 0; p < v.length; p++) {
      Arrays.fill(scratch.y[p], 0);
      Arrays.fill(scratch.w[p], 0);
    }
    Products.project(scratch.y, v, -span.from(), x, span, columns, scratch.partial);
    for (int p = 0; p < v.length; p++) {
      scratch.reversed[p] = scratch.y[v.length - 1 - p];
    }
    Products.update(scratch.w, new Span(0, v.length), tTransposed, 0, scratch.reversed, columns);
    for (int p = 0; p < v.length; p++) {
      Rows.scale(scratch.w[p], 1, 0, scratch.width);
    }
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
    private final double[][] reversed = new double[Rows.PANEL][];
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
