package dev.svals.dense.internal.vectors;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.divide.DivideAndConquer;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.kernels.Strips;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Signs;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.qr.Triangle;
import dev.svals.dense.internal.reduction.Reduced;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.reflectors.Orthogonal;
import dev.svals.dense.internal.small.SmallSvd;
import dev.svals.dense.internal.twisted.TwistedVectors;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Finds the vectors of a reduced matrix, a strip of them at a time. No strip changes another. */
public final class Decomposer {
  /** A matrix with no more entries is done before another thread can join in. */
  private static final int UNSHARED_ENTRIES = 32 * 32;

  private final Reduced reduced;
  private final int rows;
  private final int columns;
  private final int limitOrder;
  private final Options options;
  private final ThreadTeam team;

  /** Takes the reduction of a matrix of this shape. */
  public Decomposer(Reduced reduced, int rows, int columns, Options options) {
    this(reduced, rows, columns, options, Math.min(rows, columns));
  }

  private Decomposer(Reduced reduced, int rows, int columns, Options options, int limitOrder) {
    this.limitOrder = limitOrder;
    this.reduced = reduced;
    this.rows = rows;
    this.columns = columns;
    this.options = options;
    this.team = teamFor(rows, columns, options);
  }

  static ThreadTeam teamFor(int rows, int columns, Options options) {
    return new ThreadTeam((long) rows * columns <= UNSHARED_ENTRIES ? 1 : options.threads());
  }

  /** Returns the selected values of a matrix, their right vectors, and perhaps their left ones. */
  public static Triplets decompose(View matrix, Route route, Options options, boolean left) {
    return decompose(matrix, route, options, left, Math.min(matrix.rows(), matrix.columns()));
  }

  /** The same for vectors that need only keep the limits of a matrix of some larger order. */
  public static Triplets decompose(
      View matrix, Route route, Options options, boolean left, int limitOrder) {
    Execution execution = Route.execution(options);
    if (route != Route.BLOCKED && SmallSvd.suits(matrix.rows(), matrix.columns())) {
      return decomposeSmall(matrix, route.under(options).reduce(matrix, execution), options, left);
    }
    // The reflectors come from a reduction in double, and not from EJML's on a long matrix.
    boolean apart = route == Route.EJML || route.under(options) == Route.DOUBLED;
    Bidiagonal forValues = apart ? route.under(options).reduce(matrix, execution) : null;
    Reduced reduced =
        (route == Route.EJML ? Route.AUTO : route)
            .reduceKeeping(
                matrix, left || matrix.rows() < matrix.columns(), execution.part(apart ? 1 : 0, 1));
    return new Decomposer(reduced, matrix.rows(), matrix.columns(), options, limitOrder)
        .run(forValues == null ? reduced.bidiagonal() : forValues, left);
  }

  private static Triplets decomposeSmall(
      View matrix, Bidiagonal forValues, Options options, boolean left) {
    Spectrum spectrum = SingularValues.solve(forValues, options);
    double[] values = spectrum.values();
    DMatrixRMaj u = left ? new DMatrixRMaj(matrix.rows(), forValues.order()) : null;
    DMatrixRMaj v = new DMatrixRMaj(matrix.columns(), forValues.order());
    NonFiniteEntry.check(SmallSvd.reduce(matrix)).vectors(u, v);
    Span places = new Span(spectrum.valuesAbove(), spectrum.valuesAbove() + values.length);
    return new Triplets(
        matrix.rows(),
        matrix.columns(),
        values,
        u == null ? null : columns(u, places),
        columns(v, places),
        spectrum,
        forValues);
  }

  private static DMatrixRMaj columns(DMatrixRMaj all, Span places) {
    DMatrixRMaj some = new DMatrixRMaj(all.numRows, places.size());
    Arrays.setAll(
        some.data, k -> all.unsafe_get(k / some.numCols, places.from() + k % some.numCols));
    return some;
  }

  /** The same for a bidiagonal matrix. */
  public static Triplets decompose(Bidiagonal matrix, Options options, boolean left) {
    int n = Checks.requirePresent(matrix, "matrix").order();
    Checks.requirePresent(options, "options");
    return new Decomposer(Reduced.of(matrix, false), n, matrix.isWide() ? n + 1 : n, options)
        .run(matrix, left);
  }

  /** Solves a bidiagonal form of the matrix for the values, and adds their vectors. */
  public Triplets run(Bidiagonal forValues, boolean left) {
    Spectrum spectrum = SingularValues.solve(forValues, options);
    double[] values = spectrum.values();
    int above = spectrum.valuesAbove();
    Span places = new Span(above, above + values.length);
    DMatrixRMaj u = left ? allocate(rows, values.length, !reduced.isTransposed()) : null;
    DMatrixRMaj v = allocate(columns, values.length, reduced.isTransposed());
    if (values.length > 0) {
      double[] known = forValues.equals(reduced.bidiagonal()) ? values : null;
      fill(reduced.isTransposed() ? v : u, reduced.isTransposed() ? u : v, places, known);
    }
    // The signs are those of V, and a short U is the cheaper one to turn.
    v = finished(v, columns, reduced.isTransposed());
    Signs.fix(u, v, above, forValues.order(), () -> largestValues(forValues, spectrum, team));
    u = u == null ? null : finished(u, rows, !reduced.isTransposed());
    return new Triplets(rows, columns, values, u, v, spectrum, forValues);
  }

  /**
   * Returns all values where those decide on the vectors anyway, and else the largest that are
   * known.
   */
  static double[] largestValues(Bidiagonal matrix, Spectrum selected, ThreadTeam team) {
    if (selected.values().length < matrix.order()
        && matrix.order() <= TwistedVectors.HIGHEST_WHOLE_ORDER) {
      return SingularValues.solve(matrix, Options.defaults().withThreads(team.size())).values();
    }
    return selected.valuesAbove() == 0 ? selected.values() : new double[0];
  }

  private DMatrixRMaj allocate(int length, int count, boolean leftOfReduced) {
    if ((long) length * count > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          count
              + " vectors of length "
              + length
              + " are more than a matrix can hold; select fewer");
    }
    boolean behindQr = leftOfReduced && reduced.triangle() != null;
    return new DMatrixRMaj(behindQr ? Math.min(rows, columns) : length, count);
  }

  private DMatrixRMaj finished(DMatrixRMaj vectors, int length, boolean leftOfReduced) {
    Triangle triangle = leftOfReduced ? reduced.triangle() : null;
    DMatrixRMaj whole = triangle == null ? vectors : triangle.expand(vectors, length, team);
    if (limitOrder <= Reorthogonalization.HIGHEST_ORDER) {
      Reorthogonalization.apply(whole, team);
    }
    return whole;
  }

  /** Fills in the vectors on either side of the reduced matrix. */
  private void fill(
      @Nullable DMatrixRMaj left,
      @Nullable DMatrixRMaj right,
      Span places,
      double @Nullable [] known) {
    Bidiagonal bidiagonal = reduced.bidiagonal();
    DivideAndConquer tree =
        new TwistedVectors(bidiagonal, team).fill(places, known, left, right)
            ? null
            : new DivideAndConquer(bidiagonal, team);
    int threadsPerSide = left == null || right == null ? team.size() : (team.size() + 1) / 2;
    int strips = Strips.count(places.size(), threadsPerSide);
    team.forEach(
        2 * strips,
        task -> {
          boolean isLeft = task % 2 == 0;
          DMatrixRMaj target = isLeft ? left : right;
          if (target != null) {
            Span strip = new Span(0, places.size()).part(task / 2, strips, 1);
            double[][] x = Rows.allocate(target.numRows + Orthogonal.PADDING, strip.size());
            if (tree == null) {
              Strips.load(target, strip, x);
            } else {
              tree.vectors(places.part(task / 2, strips, 1), isLeft, x, team);
            }
            carryBack(x, strip.size(), isLeft);
            Strips.store(x, target, strip);
          }
        });
  }

  private void carryBack(double[][] x, int width, boolean left) {
    List<Orthogonal> factors = left ? reduced.transforms().left() : reduced.transforms().right();
    for (int k = factors.size() - 1; k >= 0; k--) {
      team.checkpoint();
      factors.get(k).apply(x, width);
    }
  }
}
