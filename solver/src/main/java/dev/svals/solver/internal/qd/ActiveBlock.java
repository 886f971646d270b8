package dev.svals.solver.internal.qd;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The block that a thread is solving: rows start … end − 1 of its own copy of the qd array, and the
 * shift S taken off them. A pass writes to the next arrays, so a rejected one costs nothing more.
 */
public final class ActiveBlock {
  public double[] q = {};
  public double[] e = {};
  public double[] nextQ = {};
  public double[] nextE = {};

  public int start;
  public int end;

  private final QdArray array;
  private final WorkCounters counts;
  private int origin; // row i here is row origin + i of the shared arrays
  private long exponent;
  private double shift;
  private double shiftError;
  private InitialBlock initialBlock = new InitialBlock(new Span(0, 0), 0);

  /** Starts with no rows. */
  public ActiveBlock(QdArray array, WorkCounters counts) {
    this.array = array;
    this.counts = counts;
  }

  /** Copies a block in, with free rows above and below for a pipeline of so many sweeps. */
  public void load(PendingBlock block, int depth) {
    int margin = depth + 1;
    int size = block.rows().size();
    if (q.length < size + 2 * margin) {
      q = new double[size + 2 * margin];
      e = new double[q.length];
      nextQ = new double[q.length];
      nextE = new double[q.length];
    }
    start = margin;
    end = margin + size;
    origin = block.rows().from() - margin;
    exponent = block.exponent();
    shift = block.shift();
    shiftError = block.shiftError();
    initialBlock = block.initialBlock();
    System.arraycopy(array.q, origin + start, q, start, size);
    System.arraycopy(array.e, origin + start, e, start, size);
    if (needsReversal()) {
      reverse();
    }
  }

  /** Returns the number of rows. */
  public int size() {
    return end - start;
  }

  /** Returns S. */
  public double shift() {
    return shift;
  }

  /**
   * Returns the absolute tolerance: how far dropping an entry may move an eigenvalue, once a
   * further shift is taken off.
   */
  public double tolerance(double furtherShift) {
    return initialBlock.tolerance * (shift + furtherShift);
  }

  /** Returns the initial block that this one came from. */
  public InitialBlock initialBlock() {
    return initialBlock;
  }

  /** Returns the row below the block, in the shared arrays. */
  public int sharedEnd() {
    return origin + end;
  }

  /** Reports a pass to the trace, if there is one, before its output becomes the block. */
  public void trace(double tau, ShiftSource source, int sweeps, boolean accepted) {
    if (array.listener != null) {
      Span rows = new Span(origin + start, origin + end);
      double lastE = (accepted ? nextE : e)[end - 2];
      array.listener.accept(
          new TracedPass(rows, sweeps, source, accepted, tau, shift + shiftError, lastE, exponent));
    }
  }

  /** Makes the output of so many sweeps, shifted by tau in all, the block. */
  public void accept(double tau, int sweepsDone) {
    double[] spareQ = q;
    double[] spareE = e;
    q = nextQ;
    e = nextE;
    nextQ = spareQ;
    nextE = spareE;
    double sum = shift + tau;
    shiftError += Exact.sumError(shift, tau, sum);
    shift = sum;
    initialBlock.addWork((long) sweepsDone * size());
    counts.sweeps += sweepsDone;
    counts.passes++;
  }

  /** Records the eigenvalue S + lambda, and drops the last row. */
  public void deflate(double lambda) {
    record(--end, lambda);
  }

  /**
   * Removes the rows above {@code cut}, and returns them unless they are so few as to be solved in
   * closed form.
   */
  public @Nullable PendingBlock splitAbove(int cut) {
    int from = start;
    start = cut;
    if (cut - from <= 2) {
      solveClosedForm(from, cut);
      return null;
    }
    System.arraycopy(q, from, array.q, origin + from, cut - from);
    System.arraycopy(e, from, array.e, origin + from, cut - from);
    return new PendingBlock(
        new Span(origin + from, origin + cut), initialBlock, exponent, shift, shiftError);
  }

  /** Solves and drops the last one or two rows, which must have split off. */
  public void deflateRows(int rows) {
    solveClosedForm(end - rows, end);
    end -= rows;
  }

  /** Returns a copy of the rows, for a shift strategy. */
  public Bidiagonal snapshot() {
    return Bidiagonal.ofQdArray(
        Arrays.copyOfRange(q, start, end), Arrays.copyOfRange(e, start, end - 1));
  }

  /** Fills the rows below the block with q > 2·λ_min and e = 0, which no safe shift disturbs. */
  public void pad(double[] diagonal, double[] offDiagonal, int rows) {
    double filling = 2 * diagonal[end - 1];
    offDiagonal[end - 1] = 0;
    for (int i = end; i < end + rows; i++) {
      diagonal[i] = filling;
      offDiagonal[i] = 0;
    }
  }

  private void solveClosedForm(int from, int to) {
    if (to - from == 1) {
      record(from, q[from]);
    } else if (to - from == 2) {
      // The larger root of λ² − (q₁ + e + q₂)λ + q₁q₂, with a discriminant that cannot cancel.
      double first = q[from];
      double second = q[from + 1];
      double coupling = e[from];
      double gap = first - second;
      double root = Math.sqrt(gap * gap + coupling * (coupling + 2 * (first + second)));
      double larger = (first + second + coupling + root) / 2;
      record(from, larger);
      record(from + 1, larger == 0 ? 0 : first / larger * second);
    }
  }

  private void record(int row, double lambda) {
    array.record(origin + row, shift + (shiftError + lambda), exponent);
    counts.deflations++;
  }

  /** Whether to reverse the rows: the lower half's q are the larger, in the geometric mean. */
  private boolean needsReversal() {
    long balance = 0;
    for (int i = start, j = end - 1; i < j; i++, j--) {
      // The bits of a positive double rise with its logarithm; here 256 of them make a factor 2.
      balance += (Double.doubleToRawLongBits(q[j]) - Double.doubleToRawLongBits(q[i])) >> 44;
    }
    return balance > (shift == 0 ? 0 : 128L * size());
  }

  private void reverse() {
    for (int i = start, j = end - 1; i < j; i++, j--) {
      swap(q, i, j);
      swap(e, i, j - 1);
    }
  }

  private static void swap(double[] array, int i, int j) {
    double spare = array[i];
    array[i] = array[j];
    array[j] = spare;
  }
}
