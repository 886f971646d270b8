package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.blas.ColumnBlocks;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem from a few rows that stand for all: the R of [A B], or the rows of a wide one.
 */
final class Fitter {
  /** Columns whose lengths are within this factor of each other have no units to speak of. */
  private static final double ALIKE = 16;

  private final int n;
  private final int[] units;
  private final @Nullable View original;
  private final Options options;

  /** The length of each column, in its unit, and the few rows with columns of length 1 or 0. */
  private final double[] norms;

  private final double[][] rows;
  private final double[][] columns;

  /** The design's part of those, in no more rows than it has columns. */
  private final View design;

  private final boolean triangular;
  private final DMatrixRMaj solutions;
  private final double[] residuals;

  /**
   * Takes the few rows of a design with n columns, beside its right sides.
   *
   * @param count how many rows they stand for; if those are n or more, they are a triangle
   * @param original all rows, if the solution is to be refined
   */
  Fitter(View few, long count, int n, int[] units, @Nullable View original, Options options) {
    this.n = n;
    this.units = units;
    this.original = original;
    this.options = options.withRefinement(false);
    triangular = count >= n;
    norms = new double[units.length];
    columns = new double[units.length][few.rows()];
    for (int j = 0; j < norms.length; j++) {
      double[] column = columns[j];
      for (int i = 0; i < column.length; i++) {
        column[i] = few.get(i, j);
      }
      double norm = Norms.of(column, 0, column.length);
      Rows.scale(column, norm == 0 ? 0 : 1 / norm, 0, column.length);
      norms[j] = few.scale().restore(norm);
    }
    rows = new double[few.rows()][units.length];
    Rows.transpose(columns, 0, columns.length, 0, rows.length, rows, 0);
    design = Views.leading(rows, (int) Math.min(count, n), n);
    solutions = new DMatrixRMaj(n, units.length - n);
    residuals = new double[units.length - n];
  }

  Fit fit() {
    Triangular whole = triangular ? new Triangular(rows, columns, n) : null;
    Conditioning judged =
        whole == null ? Conditioning.of(design, options) : Conditioning.of(design, whole, options);
    if (whole != null && judged.rank() == n) {
      fitByAll(whole);
    } else if (original == null && areAlike()) {
      fitByVectors(judged.rank());
    } else {
      fitByBasis(judged.rank());
    }
    Scale.finiteResult(solutions.data);
    return new Fit(solutions, residuals, judged.rank(), judged.number());
  }

  private void fitByAll(Triangular factor) {
    int[] all = IntStream.range(0, n).toArray();
    for (int target = n; target < units.length; target++) {
      Solution fit = express(target, column(target, 0, n), all, factor);
      put(target, all, fit.coefficients());
      residuals[target - n] = fit.residual();
    }
  }

  /** Columns of like size can be decomposed as they are. */
  private void fitByVectors(int rank) {
    Wide[] sizes = IntStream.range(0, n).mapToObj(this::size).toArray(Wide[]::new);
    Wide unit = Arrays.stream(sizes).filter(size -> size.high() != 0).findFirst().orElse(Wide.ONE);
    double[] weights =
        Arrays.stream(sizes).mapToDouble(size -> size.over(unit).toDouble()).toArray();
    DMatrixRMaj matrix = new DMatrixRMaj(design.rows(), n);
    Arrays.setAll(matrix.data, k -> rows[k / n][k % n] * weights[k % n]);
    Decomposition svd = leading(matrix, rank, Sides.BOTH).withRankTolerance(0);
    for (int target = n; target < units.length; target++) {
      double[] x = svd.solve(column(target, 0, design.rows()));
      for (int j = 0; j < n; j++) {
        solutions.set(
            j,
            target - n,
            weights[j] == 0 ? 0 : Wide.of(x[j]).times(size(target)).over(unit).toDouble());
      }
      residuals[target - n] = outside(target, svd.u());
    }
  }

  /** Fits by a basis among the columns, and then spreads that fit over the others. */
  private void fitByBasis(int rank) {
    DMatrixRMaj matrix = new DMatrixRMaj(design.rows(), n);
    Arrays.setAll(matrix.data, k -> rows[k / n][k % n]);
    Decomposition svd = leading(matrix, rank, Sides.LEFT);
    DMatrixRMaj all = new DMatrixRMaj(design.rows(), units.length);
    Arrays.setAll(all.data, k -> rows[k / units.length][k % units.length]);
    double[][] projected =
        ColumnBlocks.multiplyTransposed(all, svd.u(), new ThreadTeam(options.threads()))
            .get2DData();
    // Clearing noise must leave the rank as it is.
    double[] values = svd.values();
    double noise =
        rank == 0
            ? 0
            : Math.min(
                2 * Conditioning.noise(n) * values[0], values[rank - 1] / Math.sqrt(4.0 * n));
    double[] logSizes =
        IntStream.range(0, n)
            .mapToDouble(j -> StrictMath.log(norms[j]) + units[j] * StrictMath.log(2))
            .toArray();
    Pivoting pivots = Pivoting.of(projected, logSizes, noise);
    Triangular factor = pivots.triangle();
    int[] free = pivots.free();
    Wide[][] multiples = new Wide[free.length][];
    for (int f = 0; f < free.length; f++) {
      multiples[f] = express(free[f], pivots.columns[free[f]], pivots.basis, factor).coefficients();
      Arrays.fill(multiples[f], pivots.reach(free[f]), rank, Wide.ZERO);
    }
    Shortest shortest = new Shortest(multiples, rank);
    for (int target = n; target < units.length; target++) {
      Solution byBasis = express(target, pivots.columns[target], pivots.basis, factor);
      Wide[] basic = byBasis.coefficients();
      put(target, free, shortest.spread(basic));
      put(target, pivots.basis, basic);
      residuals[target - n] = original == null ? outside(target, svd.u()) : byBasis.residual();
    }
  }

  /**
   * Returns the best multiples of a basis for a column, in the caller's units, given Qᵀ times it.
   */
  private Solution express(int target, double[] reflected, int[] basis, Triangular factor) {
    Checks.stopIfInterrupted();
    double[] rough = reflected.clone();
    factor.solve(rough);
    Arrays.setAll(rough, k -> rough[k] * (norms[target] / norms[basis[k]]));
    double[] below = column(target, design.rows(), rows.length);
    Solution scaled =
        original == null
            ? new Solution(
                Arrays.stream(rough).mapToObj(Wide::of).toArray(Wide[]::new),
                norms[target] * Norms.of(below, 0, below.length))
            : new Refinement(original, basis, norms, factor).of(target, rough);
    Wide[] x = new Wide[basis.length];
    Arrays.setAll(x, k -> scaled.coefficients()[k].scaled((long) units[target] - units[basis[k]]));
    return new Solution(x, Wide.scale(scaled.residual(), units[target]));
  }

  private void put(int target, int[] places, Wide[] coefficients) {
    for (int k = 0; k < places.length; k++) {
      solutions.set(places[k], target - n, coefficients[k].toDouble());
    }
  }

  /** Returns how much of a right side lies outside the span of some left vectors. */
  private double outside(int target, DMatrixRMaj u) {
    double[] rest = column(target, 0, rows.length);
    DMatrixRMaj top = DMatrixRMaj.wrap(u.numRows, 1, rest);
    if (u.numCols > 0) {
      CommonOps_DDRM.multAdd(-1, u, CommonOps_DDRM.multTransA(u, top, null), top);
    }
    return Wide.of(Norms.of(rest, 0, rest.length)).times(size(target)).toDouble();
  }

  private Decomposition leading(DMatrixRMaj matrix, int rank, Sides sides) {
    return rank == 0
        ? Decomposition.of(
            matrix.numRows,
            n,
            new double[0],
            new DMatrixRMaj(matrix.numRows, 0),
            new DMatrixRMaj(n, 0))
        : DenseSingularValues.decompose(
            matrix, options.withSelection(Selection.largest(rank)), sides);
  }

  private boolean areAlike() {
    DoubleSummaryStatistics logs =
        IntStream.range(0, n)
            .filter(j -> norms[j] > 0)
            .mapToDouble(j -> (double) size(j).exponent())
            .summaryStatistics();
    return logs.getCount() > 0 && logs.getMax() - logs.getMin() < Math.getExponent(ALIKE);
  }

  /** Returns the length of a column in the caller's units. */
  private Wide size(int j) {
    return Wide.of(norms[j]).scaled(units[j]);
  }

  private double[] column(int j, int from, int to) {
    return Arrays.copyOfRange(columns[j], from, to);
  }
}
