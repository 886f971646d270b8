package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of one length, held until their number is known. */
public abstract class HeldRows implements RowSink {
  /** An array's header and its place in a list, in doubles. */
  private static final int ROW_OVERHEAD = 3;

  /** The rows so far. There is room for one more copy of them. */
  protected final List<double[]> held = new ArrayList<>();

  @Override
  public final void add(double[] row, int count, long line) {
    double bytes = (held.size() + 1.0) * (2.0 * count + ROW_OVERHEAD) * Double.BYTES;
    if (!Heap.fits(bytes)) {
      Heap.require(bytes, "the matrix up to line " + line);
    }
    held.add(Arrays.copyOf(row, count));
  }
}
