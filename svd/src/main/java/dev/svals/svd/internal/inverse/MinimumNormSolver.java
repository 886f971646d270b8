package dev.svals.svd.internal.inverse;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.View;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The inverse whose solutions have the least norm in the caller's units, ‖D⁻¹·z‖, where D holds the
 * norms of the columns (LAPACK's dgelsy, for columns of any scale).
 *
 * <p>With S = Q·R·[I T] for basic columns B and dependent ones F, the solutions are those of z_B +
 * T·z_F = R⁻¹·Qᵀ·c. The shortest has z_F = Kᵀ·z_B with K = D_B⁻²·T·D_F², so the matrix to solve
 * with is I + T·Kᵀ. That is a diagonal similarity of a well-conditioned positive definite matrix,
 * and its LU factorization needs no pivoting. Unlike reflections, it never adds the rounding error
 * of a large coefficient to a small one.
 */
public final class MinimumNormSolver implements GeneralizedInverse {
  /** Corrections of the solution, each of which gains a dozen digits or so. */
  private static final int STEPS = 3;

  private final @Nullable TruncatedSvd range;
  private final InterpolativeDecomposition qr;
  private final int[] dependent;
  private final Wide[] squaredNorms;

  /** The columns of T in two parts, those of K, and the LU factors by columns. */
  private final double[][] high;

  private final double[][] low;
  private final double[][] weighted;
  private final double[][] lu;

  private MinimumNormSolver(
      @Nullable TruncatedSvd range,
      InterpolativeDecomposition qr,
      Wide[] norms,
      @Nullable Refiner refiner,
      ThreadTeam team) {
    this.range = range;
    this.qr = qr;
    dependent = qr.dependent();
    squaredNorms = Stream.of(norms).map(Wide::squared).toArray(Wide[]::new);
    high = IntStream.of(dependent).mapToObj(qr::coefficients).toArray(double[][]::new);
    low = new double[high.length][];
    weighted = new double[high.length][];
    double[] zeros = new double[qr.basis.length];
    for (int f = 0; f < high.length; f++) {
      double[] t = high[f];
      low[f] = zeros;
      if (refiner != null) {
        int[] span = Arrays.copyOf(qr.basis, t.length);
        Wide[] exact = refiner.refine(dependent[f], span, t, qr.triangle().leading(t.length));
        Arrays.setAll(t, i -> exact[i].toDouble());
        low[f] = Stream.of(exact).mapToDouble(Wide::lowPart).toArray();
      }
      Wide own = squaredNorms[dependent[f]];
      weighted[f] = new double[t.length];
      for (int i = 0; i < t.length; i++) {
        Wide other = squaredNorms[qr.basis[i]];
        weighted[f][i] =
            Wide.scale(t[i] * own.high() / other.high(), own.exponent() - other.exponent());
      }
    }
    lu = factor(team);
  }

  /**
   * Returns the solver for S projected on the left vectors of its truncated SVD, or null if
   * rounding errors hide which columns depend on which.
   *
   * @param noise the share of σ_max up to which a singular value counts as zero
   * @param refiner if present, it refines T
   */
  public static @Nullable MinimumNormSolver of(
      View matrix,
      TruncatedSvd svd,
      Wide[] norms,
      double noise,
      @Nullable Refiner refiner,
      ThreadTeam team) {
    // Errors below σ_min/(2√n) in each column cannot lower the rank.
    double error =
        Math.min(
            2 * noise * svd.value(0), svd.value(svd.rank() - 1) / Math.sqrt(4.0 * norms.length));
    InterpolativeDecomposition qr =
        InterpolativeDecomposition.of(svd.project(matrix, team), norms, error, team);
    return qr == null ? null : new MinimumNormSolver(svd, qr, norms, refiner, team);
  }

  /** The same for the columns, which are overwritten, of an S of full row rank. */
  public static @Nullable MinimumNormSolver ofFullRowRank(
      double[][] columns, Wide[] norms, double noise, ThreadTeam team) {
    InterpolativeDecomposition qr = InterpolativeDecomposition.of(columns, norms, noise, team);
    return qr == null ? null : new MinimumNormSolver(null, qr, norms, null, team);
  }

  @Override
  public int rank() {
    return qr.basis.length;
  }

  @Override
  public double[] solve(double[] c) {
    double[] rest = basicSolution(c);
    double[] z = new double[squaredNorms.length];
    for (int step = 0; step < STEPS; step++) {
      double[] change = solveWithLu(rest.clone());
      for (int i = 0; i < rest.length; i++) {
        z[qr.basis[i]] += change[i];
        rest[i] -= change[i];
      }
      for (int f = 0; f < dependent.length; f++) {
        double share = 0;
        for (int i = 0; i < high[f].length; i++) {
          share += weighted[f][i] * change[i];
        }
        z[dependent[f]] += share;
        Rows.addMultiple(rest, -share, high[f], 0, high[f].length);
      }
    }
    return z;
  }

  @Override
  public Wide[] solve(double[] c, int target, Refiner refiner) {
    Wide[] rest = refiner.refine(target, qr.basis, basicSolution(c), qr.triangle());
    Wide[] z = new Wide[squaredNorms.length];
    Arrays.fill(z, Wide.ZERO);
    for (int step = 0; step < STEPS; step++) {
      double[] change = solveWithLu(Stream.of(rest).mapToDouble(Wide::toDouble).toArray());
      Wide[] multipliers = new Wide[rest.length];
      for (int i = 0; i < rest.length; i++) {
        z[qr.basis[i]] = z[qr.basis[i]].plus(Wide.of(change[i]));
        rest[i] = rest[i].minus(Wide.of(change[i]));
        multipliers[i] = Wide.of(change[i]).over(squaredNorms[qr.basis[i]]);
      }
      for (int f = 0; f < dependent.length; f++) {
        Checks.stopIfInterrupted();
        Wide share = Wide.ZERO;
        for (int i = 0; i < high[f].length; i++) {
          share = share.plus(Wide.of(high[f][i], low[f][i]).times(multipliers[i]));
        }
        share = share.times(squaredNorms[dependent[f]]);
        z[dependent[f]] = z[dependent[f]].plus(share);
        for (int i = 0; i < high[f].length; i++) {
          rest[i] = rest[i].minus(Wide.of(high[f][i], low[f][i]).times(share));
        }
      }
    }
    return z;
  }

  private double[] basicSolution(double[] c) {
    return qr.triangle().solve(qr.reflect(range == null ? c : range.project(c)));
  }

  /** Returns the LU factors of I + T·Kᵀ by columns. L has a unit diagonal. */
  private double[][] factor(ThreadTeam team) {
    int rank = rank();
    double[][] a = new double[rank][rank];
    team.forEach(
        rank,
        j -> {
          a[j][j] = 1;
          for (int f = 0; f < high.length; f++) {
            if (j < high[f].length) {
              Rows.addMultiple(a[j], weighted[f][j], high[f], 0, high[f].length);
            }
          }
        });
    for (int k = 0; k < rank; k++) {
      team.checkpoint();
      for (int i = k + 1; i < rank; i++) {
        a[k][i] /= a[k][k];
      }
      for (int j = k + 1; j < rank; j++) {
        Rows.addMultiple(a[j], -a[j][k], a[k], k + 1, rank);
      }
    }
    return a;
  }

  private double[] solveWithLu(double[] x) {
    for (int k = 0; k < x.length; k++) {
      Rows.addMultiple(x, -x[k], lu[k], k + 1, x.length);
    }
    for (int k = x.length - 1; k >= 0; k--) {
      x[k] /= lu[k][k];
      Rows.addMultiple(x, -x[k], lu[k], 0, k);
    }
    return x;
  }
}
