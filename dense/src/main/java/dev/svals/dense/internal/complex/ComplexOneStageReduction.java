package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.matrix.ComplexBidiagonal;
import dev.svals.dense.internal.reduction.BandReduction;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Blocked Golub–Kahan bidiagonalization (ZGEBRD, ZLABRD) of a complex matrix that fits the cache. A
 * step reads the matrix once, in a {@link FusedGemvPass}; the rank-1 updates of its two reflectors,
 * u·yᵀ and x·vᵀ, go into a {@link DelayedUpdate}. The shape alone decides how the rows are parted,
 * so threads change no bit.
 */
public final class ComplexOneStageReduction {
  /** A part has at least this many rows and entries (the "complex" benchmark). */
  private static final int FEWEST_ROWS = 48;

  private static final int FEWEST_ENTRIES = 2048;
  private static final int MOST_PARTS = 8;

  /** The rank-1 updates that are delayed; half as many for few columns, to save workspace. */
  private static final int CHANGES = 24;

  private static final int COLUMNS_FOR_ALL_CHANGES = 600;

  /** This many times √n terms are summed plainly, which takes about a third of the limit, 4√n ε. */
  private static final double RUN_PER_ROOT = 1.25;

  private final double[][] a;
  private final int rows;
  private final int columns;
  private final DelayedUpdate update;
  private final FusedGemvPass[] passes;
  private final ComplexDots dots;
  private final ComplexHouseholder reflection = new ComplexHouseholder();
  private final @Nullable ComplexReflectorSequence lefts;
  private final @Nullable ComplexReflectorSequence rights;

  /** The column c that is cleared next; below its head, the sum of its squares and cᴴ·A. */
  private final double[][] c;

  private double squares;
  private final double[][] projection;

  /** Workspace: a complex number for each row of the update, and one more. */
  private final double[] factors;

  private final double[] diagonal;
  private final double[] offDiagonal;

  private ComplexOneStageReduction(double[][] a, int columns, boolean storesReflectors) {
    this.a = a;
    this.columns = columns;
    rows = a.length / 2;
    update =
        new DelayedUpdate(columns < COLUMNS_FOR_ALL_CHANGES ? CHANGES / 2 : CHANGES, rows, columns);
    int run = Rows.roundUp((int) (RUN_PER_ROOT * Math.sqrt(columns)), Gemm3mOperand.ROW_UNIT);
    dots = new ComplexDots(run);
    c = Rows.allocate(2, rows);
    projection = Rows.allocate(2, columns);
    passes = new FusedGemvPass[parts(0)];
    Arrays.setAll(passes, p -> new FusedGemvPass(a, columns, update, c, run));
    factors = new double[update.left.length + 2];

    diagonal = new double[2 * columns];
    offDiagonal = new double[2 * columns - 2];
    lefts = storesReflectors ? new ComplexReflectorSequence(rows) : null;
    rights =
        storesReflectors
            ? new ComplexReflectorSequence(BandReduction.padded(2 * columns) / 2)
            : null;
  }

  /** Reduces a scaled matrix with padded rows and no more columns than rows, and overwrites it. */
  public static ComplexBidiagonal reduce(
      double[][] a, int columns, @Nullable OrthogonalFactors stored, Execution execution) {
    ComplexOneStageReduction reduction = new ComplexOneStageReduction(a, columns, stored != null);
    execution.team().series(() -> reduction.run(execution));
    if (stored != null) {
      stored.left().add(Objects.requireNonNull(reduction.lefts).product());
      stored.right().add(Objects.requireNonNull(reduction.rights).product());
    }
    return new ComplexBidiagonal(reduction.diagonal, reduction.offDiagonal, false);
  }

  private void run(Execution execution) {
    ThreadTeam team = execution.team();
    pass(0, 0, team); // with no reflector, for the first column
    update.clear();
    for (int k = 0; k < columns; k++) {
      clearColumn(k);
      if (k + 1 < columns) {
        clearRow(k);
        pass(k + 1, reflection.tau, team);
      }
      if (update.isFull()) {
        execution.report(1 - Math.pow(1 - k / (double) columns, 3));
        update.apply(a, k + 1, columns, parts(k + 1), team);
      }
    }
  }

  /** Finds u and y = −τ·uᴴ·A, and leaves row k as it then is in the update's next right row. */
  private void clearColumn(int k) {
    int size = update.size();
    double[][] left = update.left;
    double[][] right = update.right;
    reflection.find(c[0][k], c[1][k], squares);
    diagonal[2 * k] = reflection.betaRe;
    diagonal[2 * k + 1] = reflection.betaIm;
    Span rest = new Span(k + 1, columns);
    for (int part = 0; part < 2; part++) {
      System.arraycopy(c[part], k, left[size + part], k, rows - k);
      Arrays.fill(right[size + 2 + part], 0);
    }
    reflection.normalize(left[size], left[size + 1], k, rows);
    if (lefts != null) {
      lefts.add(left, size, new Span(k, rows), reflection.tau);
    }
    for (int p = 0; p < size; p++) {
      factors[p] = left[p][k];
    }
    SplitRows.addAll(right, size + 2, factors, right, 0, size, rest);
    for (int part = 0; part < 2; part++) {
      Rows.addMultiple(right[size + 2 + part], 1, a[2 * k + part], k + 1, columns);
      System.arraycopy(right[size + 2 + part], k + 1, right[size + part], k + 1, rest.size());
    }
    SplitRows.addMultiple(
        right, size, reflection.scaleRe, -reflection.scaleIm, projection, 0, k + 1, columns);
    for (int part = 0; part < 2; part++) {
      Rows.scale(right[size + part], -reflection.tau, k + 1, columns);
      Rows.addMultiple(right[size + 2 + part], 1, right[size + part], k + 1, columns);
    }
    update.push();
  }

  /** Turns that row into v. */
  private void clearRow(int k) {
    int size = update.size();
    double[][] right = update.right;
    int head = k + 1;
    dots.of(right, size, right, new Span(size, size + 2), new Span(head + 1, columns), factors);
    reflection.find(right[size][head], right[size + 1][head], factors[size]);
    offDiagonal[2 * k] = reflection.betaRe;
    offDiagonal[2 * k + 1] = reflection.betaIm;
    reflection.normalize(right[size], right[size + 1], head, columns);
    if (rights != null) {
      rights.add(right, size, new Span(head, columns), reflection.tau);
    }
  }

  /** Finds x for the v with this head and τ, and what is needed of the column of that head. */
  private void pass(int head, double tau, ThreadTeam team) {
    update.prepareFor(new Span(head, columns), dots);
    Span below = new Span(head - head % Gemm3mOperand.ROW_UNIT, rows);
    int parts = parts(head);
    team.forEachFromBothEnds(
        parts, p -> passes[p].run(head, tau, below.part(p, parts, Gemm3mOperand.ROW_UNIT)));
    update.push();
    gather(parts, new Span(head + 1, columns));
  }

  /** Adds up the sums of the parts, and the delayed update's contribution to cᴴ·A. */
  private void gather(int parts, Span later) {
    Arrays.fill(factors, 0);
    Arrays.fill(projection[0], 0);
    Arrays.fill(projection[1], 0);
    for (int p = 0; p < parts; p++) {
      Rows.addMultiple(factors, 1, passes[p].overlaps, 0, update.size() + 1);
      Rows.addMultiple(projection[0], 1, passes[p].projection[0], later.from(), columns);
      Rows.addMultiple(projection[1], 1, passes[p].projection[1], later.from(), columns);
    }
    squares = factors[update.size()];
    SplitRows.addAll(projection, 0, factors, update.right, 0, update.size(), later);
  }

  /** Returns into how many parts the rows are cut from a corner on: a power of two. */
  private int parts(int corner) {
    int height = rows - corner;
    long most = Math.min(height / FEWEST_ROWS, (long) height * (columns - corner) / FEWEST_ENTRIES);
    return Integer.highestOneBit((int) Math.max(1, Math.min(MOST_PARTS, most)));
  }
}
