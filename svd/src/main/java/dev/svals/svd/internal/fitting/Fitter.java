package dev.svals.svd.internal.fitting;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.bounds.internal.entries.Checks;
import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.kernels.Norms;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.kernels.Strips;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.solver.internal.runtime.ThreadTeam;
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
    double[][] columns = new double[units.length][few.rows()];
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
    Triangular whole = triangular ? new Triangular(rows, n) : null;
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
      Wide[] x = express(target, column(target, 0, n), all, factor);
      for (int j = 0; j < n; j++) {
        solutions.set(j, target - n, x[j].toDouble());
      }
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
      noteResidual(target, svd.u());
    }
  }

  /** Fits by a basis among the columns, and then spreads that fit over the others. */
  private void fitByBasis(int rank) {
    DMatrixRMaj matrix = new DMatrixRMaj(design.rows(), n);
    Arrays.setAll(matrix.data, k -> rows[k / n][k % n]);
    Decomposition svd = leading(matrix, rank, Sides.LEFT);
    DMatrixRMaj all = new DMatrixRMaj(design.rows(), units.length);
    Arrays.setAll(all.data, k -> rows[k / units.length][k % units.length]);
    double[][] columns =
        Strips.multiplyTransposed(all, svd.u(), new ThreadTeam(options.threads())).get2DData();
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
    Pivoting pivots = new Pivoting(columns, rank, logSizes, noise);
    Triangular factor = pivots.triangle();
    int[] free =
        IntStream.range(0, n)
            .filter(j -> pivots.reach[j] == rank || pivots.basis[pivots.reach[j]] != j)
            .toArray();
    Wide[][] multiples = new Wide[free.length][];
    for (int f = 0; f < free.length; f++) {
      multiples[f] = express(free[f], columns[free[f]], pivots.basis, factor);
      Arrays.fill(multiples[f], pivots.reach[free[f]], rank, Wide.ZERO);
    }
    Shortest shortest = new Shortest(multiples, rank);
    for (int target = n; target < units.length; target++) {
      Wide[] basic = express(target, columns[target], pivots.basis, factor);
      Wide[] others = shortest.spread(basic);
      for (int k = 0; k < n; k++) {
        solutions.set(
            k < rank ? pivots.basis[k] : free[k - rank],
            target - n,
            (k < rank ? basic[k] : others[k - rank]).toDouble());
      }
      if (original == null) {
        noteResidual(target, svd.u());
      }
    }
  }

  /**
   * Returns the best multiples of a basis for a column, in the caller's units, given Qᵀ times it.
   */
  private Wide[] express(int target, double[] reflected, int[] basis, Triangular factor) {
    Checks.stopIfInterrupted();
    factor.solve(reflected);
    Arrays.setAll(reflected, k -> reflected[k] * (norms[target] / norms[basis[k]]));
    Solution solution =
        original == null
            ? new Solution(
                Arrays.stream(reflected).mapToObj(Wide::of).toArray(Wide[]::new),
                norms[target]
                    * Norms.of(
                        column(target, design.rows(), rows.length), 0, rows.length - design.rows()))
            : new Refinement(original, basis, norms, factor).of(target, reflected);
    if (target >= n) {
      residuals[target - n] = Wide.scale(solution.residual(), units[target]);
    }
    Wide[] x = solution.coefficients();
    Arrays.setAll(x, k -> x[k].scaled((long) units[target] - units[basis[k]]));
    return x;
  }

  /** Notes how much of a right side lies outside the span of some left vectors. */
  private void noteResidual(int target, DMatrixRMaj u) {
    double[] rest = column(target, 0, rows.length);
    DMatrixRMaj top = DMatrixRMaj.wrap(u.numRows, 1, rest);
    if (u.numCols > 0) {
      CommonOps_DDRM.multAdd(-1, u, CommonOps_DDRM.multTransA(u, top, null), top);
    }
    residuals[target - n] = Wide.of(Norms.of(rest, 0, rest.length)).times(size(target)).toDouble();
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
    return IntStream.range(from, to).mapToDouble(i -> rows[i][j]).toArray();
  }
}
