package dev.svals.dense.internal.vectors;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The singular vectors of well-separated values of a bidiagonal matrix by twisted factorizations
 * (Fernando; Parlett and Dhillon), in O(n) time each. They are found in double-double, which makes
 * every one right to about ε, and so they are orthogonal without reorthogonalization.
 */
public final class TwistedVectors {
  /** Values closer than this fraction of themselves are a cluster: some 10⁴ times their error. */
  private static final double LEAST_GAP = 0x1p-33;

  /** For a smaller value of the scaled matrix, entries that are flushed to zero would count. */
  private static final double LEAST_VALUE = 0x1p-150;

  /** Loops of these lengths are worth a thread, and long enough (the "vectors" benchmark). */
  private static final int NARROWEST_BATCH = 16;

  private static final int WIDEST_BATCH = 96;

  /**
   * A lane takes the memory of this many vectors. All lanes together may take that of the wanted
   * vectors.
   */
  private static final int LANE_VECTORS = 8;

  /** The workspace, in doubles, that the lanes may always take. */
  private static final int LEAST_WORKSPACE = 1 << 18;

  /** The entries beside the diagonal of the scaled Golub–Kahan form. */
  private final double[] a;

  private final Scale scale;
  private final int order;
  private final ThreadTeam team;

  private final boolean whole;
  private final long mostPairs;
  private boolean iterated;

  /**
   * Takes a matrix of at least one row.
   *
   * @param whole whether all values must lie apart, and not only the wanted ones
   * @param mostPairs how many pairs of vectors an inverse iteration may orthogonalize
   */
  public TwistedVectors(Bidiagonal matrix, boolean whole, long mostPairs, ThreadTeam team) {
    this.whole = whole;
    this.mostPairs = mostPairs;
    this.team = team;
    order = matrix.order();
    a = new double[matrix.isWide() ? 2 * order : 2 * order - 1];
    Arrays.setAll(a, k -> k % 2 == 0 ? matrix.diagonal(k / 2) : matrix.superdiagonal(k / 2));
    scale = Scale.of(Rows.largest(a, 0, a.length));
    scale.apply(a, 0, a.length);
  }

  /**
   * Writes vectors into the first rows of either matrix. Returns false, and leaves anything in
   * those rows, if the values are too close or too small for this method, and too many for an
   * {@link InverseIteration}.
   *
   * @param indices the indices of the wanted values, counted from the largest
   * @param known those values, if they were found from this very matrix
   */
  public boolean fill(
      Span indices,
      double @Nullable [] known,
      @Nullable DMatrixRMaj left,
      @Nullable DMatrixRMaj right) {
    if (known == null
        || (whole && (known.length < order || known[order - 1] < Double.MIN_NORMAL))) {
      if (!whole) {
        return false;
      }
      double[] all = allValues();
      return twist(all, gaps(all, LEAST_VALUE), indices, left, right);
    }
    double[] values = known.clone();
    scale.apply(values, 0, values.length);
    // A subnormal value has too few digits to start from.
    double[] gaps = gaps(values, Math.max(LEAST_VALUE, Double.MIN_NORMAL * scale.factor()));
    return twist(values, gaps, new Span(0, values.length), left, right)
        || (!whole && iterate(values, gaps, left, right));
  }

  /**
   * Uses twisted factorizations for the isolated values and inverse iteration for the others, if
   * that costs less than all vectors would.
   */
  private boolean iterate(
      double[] values, double[] gaps, @Nullable DMatrixRMaj left, @Nullable DMatrixRMaj right) {
    int[] indices =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparing(i -> gaps[i] == 0))
            .mapToInt(i -> i)
            .toArray();
    int apart = (int) Arrays.stream(gaps).filter(gap -> gap > 0).count();
    if ((long) (values.length - apart) * values.length > mostPairs) {
      return false;
    }
    double[] sorted = Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    DMatrixRMaj u = new DMatrixRMaj(order, apart);
    DMatrixRMaj v = new DMatrixRMaj(a.length + 1 - order, apart);
    double[] sortedGaps = Arrays.stream(indices).limit(apart).mapToDouble(i -> gaps[i]).toArray();
    boolean twisted =
        apart > 0 && apart < values.length && twist(sorted, sortedGaps, new Span(0, apart), u, v);
    if (!twisted && (long) values.length * values.length > mostPairs) {
      return false;
    }
    InverseIteration iteration = new InverseIteration(a, order, values.length);
    if (twisted) {
      iteration.startWith(u, v);
    }
    if (!iteration.solve(twisted ? sorted : values, team)) {
      return false;
    }
    iterated = true;
    int[] columns = twisted ? indices : IntStream.range(0, values.length).toArray();
    if (left != null) {
      iteration.write(true, left, columns);
    }
    if (right != null) {
      iteration.write(false, right, columns);
    }
    return true;
  }

  /** Returns the name of the method that {@link #fill} took. */
  public String method() {
    return iterated ? "inverse iteration" : "twisted factorizations";
  }

  private boolean twist(
      double[] values,
      double[] gaps,
      Span wanted,
      @Nullable DMatrixRMaj left,
      @Nullable DMatrixRMaj right) {
    for (double gap : gaps) {
      if (gap == 0) {
        return false;
      }
    }
    int mostLanes = Math.max(1, Math.max(wanted.size(), LEAST_WORKSPACE / order) / LANE_VECTORS);
    int threads =
        Math.max(1, Math.min(team.size(), Math.min(mostLanes, wanted.size()) / NARROWEST_BATCH));
    int lanes = Math.min(WIDEST_BATCH, mostLanes / threads);
    int batches = Rows.roundUp((wanted.size() - 1) / lanes + 1, threads);
    AtomicInteger next = new AtomicInteger();
    AtomicBoolean converged = new AtomicBoolean(true);
    team.forEach(
        threads,
        thread -> {
          TwistedFactorizations twisted =
              new TwistedFactorizations(a, (wanted.size() - 1) / batches + 1);
          for (int b = next.getAndIncrement(); b < batches; b = next.getAndIncrement()) {
            if (!converged.get()
                || !twisted.solve(values, gaps, wanted.part(b, batches, 1), team)) {
              converged.set(false);
              return;
            }
            Span columns = new Span(0, wanted.size()).part(b, batches, 1);
            if (left != null) {
              twisted.write(true, left, columns);
            }
            if (right != null) {
              twisted.write(false, right, columns);
            }
          }
        });
    return converged.get();
  }

  private double[] allValues() {
    double[] diagonal = new double[order];
    double[] offDiagonal = new double[a.length - order];
    Arrays.setAll(diagonal, i -> a[2 * i]);
    Arrays.setAll(offDiagonal, i -> a[2 * i + 1]);
    Bidiagonal scaled =
        offDiagonal.length == order
            ? Bidiagonal.ofWide(diagonal, offDiagonal)
            : Bidiagonal.of(diagonal, offDiagonal);
    return SingularValues.solve(scaled, Options.defaults().withThreads(team.size())).values();
  }

  /**
   * Returns each value's distance from its neighbours and from zero, or 0 if that or it is too
   * small.
   */
  private static double[] gaps(double[] values, double least) {
    double[] gaps = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double below = values[i] - (i + 1 < values.length ? values[i + 1] : 0);
      double gap = i == 0 ? below : Math.min(below, values[i - 1] - values[i]);
      gaps[i] = values[i] < least || gap < LEAST_GAP * values[i] ? 0 : gap;
    }
    return gaps;
  }
}
