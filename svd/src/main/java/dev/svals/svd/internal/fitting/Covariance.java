package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.svd.internal.inverse.GeneralizedInverse;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The covariance of a solution, worked out on request. The solution is a linear map P of the
 * reduced right side, so its covariance is s²·P·Pᵀ; with full rank and no ridge, P = R⁻¹. The
 * estimate of the variance is s² = ‖r‖²/(rows − trace of the hat matrix).
 */
public final class Covariance {
  /** Fewer degrees of freedom than this for each row are within the rounding error of the trace. */
  private static final double LEAST_FREEDOM = 1e-12;

  private final Source source;
  private final GeneralizedInverse inverse;
  private final Wide residual;

  /**
   * What the right sides of one reduced system share.
   *
   * @param primal whether the inverses take right sides that the ridge's rotations have acted on
   */
  record Source(
      ReducedSystem data,
      @Nullable Means means,
      long rows,
      double ridge,
      boolean primal,
      int threads) {}

  /**
   * P and s.
   *
   * @param columns the columns of P, in which row j is multiplied by norms[j]
   * @param deviation s
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  private record Factor(double[][] columns, Wide[] norms, Wide deviation) {
    /** Returns s·value. */
    double timesDeviation(Wide value) {
      return value.times(deviation).toDouble();
    }

    double[] row(int j) {
      return Stream.of(columns).mapToDouble(column -> column[j]).toArray();
    }
  }

  Covariance(Source source, GeneralizedInverse inverse, Wide residual) {
    this.source = source;
    this.inverse = inverse;
    this.residual = residual;
  }

  /** Returns the standard error of each coefficient, and after them that of the intercept. */
  public static double[][] standardErrors(List<Covariance> sides) {
    double[][] errors = new double[sides.size()][];
    Factor[] factors = factors(sides);
    Arrays.setAll(errors, s -> sides.get(s).standardErrors(factors[s]));
    return errors;
  }

  /** Returns the covariance matrix of the coefficients for each side. */
  public static List<DMatrixRMaj> matrices(List<Covariance> sides) {
    Factor[] factors = factors(sides);
    return IntStream.range(0, factors.length)
        .mapToObj(s -> sides.get(s).matrix(factors[s]))
        .toList();
  }

  /** Finds P once for the sides that share an inverse. */
  private static Factor[] factors(List<Covariance> sides) {
    Map<GeneralizedInverse, Factor> known = new HashMap<>();
    Factor[] factors = new Factor[sides.size()];
    for (int s = 0; s < factors.length; s++) {
      Covariance side = sides.get(s);
      Factor unit = known.computeIfAbsent(side.inverse, key -> side.factor());
      Wide deviation = unit.deviation().times(side.residual);
      factors[s] = new Factor(unit.columns(), unit.norms(), deviation);
    }
    return factors;
  }

  /** Returns P, and the s of a residual of norm 1. */
  private Factor factor() {
    ReducedSystem data = source.data();
    int n = data.unknowns;
    ReducedSystem system =
        source.primal() ? data.withIdentity().withRidge(source.ridge()) : data.withIdentity();
    double[][] p = new double[data.height][];
    new ThreadTeam(source.threads())
        .forEach(p.length, i -> p[i] = inverse.solve(system.column(n + i)));
    double trace = source.ridge() == 0 ? inverse.rank() : 0;
    for (int j = 0; j < n && source.ridge() > 0; j++) {
      double sum = 0;
      for (int i = 0; i < p.length; i++) {
        sum += data.column(j)[i] * p[i][j];
      }
      trace += Wide.of(sum).times(data.norms[j]).over(system.norms[j]).toDouble();
    }
    double rows = (double) source.rows();
    double freedom = rows - trace - (source.means() == null ? 0 : 1);
    if (!(freedom > LEAST_FREEDOM * rows)) {
      throw new IllegalStateException(
          "the fit leaves no degree of freedom, so its errors cannot be estimated");
    }
    return new Factor(p, system.norms, Wide.of(1 / Math.sqrt(freedom)));
  }

  private double[] standardErrors(Factor factor) {
    int n = source.data().unknowns;
    int height = factor.columns().length;
    double[] errors = new double[n + 1];
    for (int j = 0; j < n; j++) {
      errors[j] =
          factor.timesDeviation(Norms.wide(factor.row(j), 0, height).over(factor.norms()[j]));
    }
    Means means = source.means();
    if (means != null) {
      // The mean of b is uncorrelated with x, so the variance is s²·(1/Σw + ‖Pᵀ·means‖²).
      Wide[] scaled = new Wide[n];
      Arrays.setAll(scaled, j -> means.values()[j].over(factor.norms()[j]));
      Wide variance = Wide.ONE.over(means.weight());
      for (double[] column : factor.columns()) {
        Wide sum = Wide.ZERO;
        for (int j = 0; j < n; j++) {
          sum = sum.plus(scaled[j].times(Wide.of(column[j])));
        }
        variance = variance.plus(sum.squared());
      }
      errors[n] = factor.timesDeviation(variance.root());
    }
    return errors;
  }

  private DMatrixRMaj matrix(Factor factor) {
    int n = source.data().unknowns;
    if ((long) n * n > Integer.MAX_VALUE - Long.BYTES) {
      throw new IllegalStateException(
          "the covariance of " + n + " coefficients does not fit an array: use standardErrors()");
    }
    // Each row of P is scaled to a length near 1, so that no product leaves the range of doubles.
    double[][] unit = new double[factor.columns().length][n];
    Wide[] scales = new Wide[n];
    for (int j = 0; j < n; j++) {
      double[] row = factor.row(j);
      Wide length = Norms.wide(row, 0, row.length);
      scales[j] = Wide.ONE.scaled(length.exponent()).over(factor.norms()[j]);
      for (int i = 0; i < row.length; i++) {
        unit[i][j] = Wide.scale(row[i], -length.exponent());
      }
    }
    Wide deviation = factor.deviation();
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    new ThreadTeam(source.threads())
        .forEach(
            n,
            j -> {
              double[] sums = new double[j + 1];
              for (double[] column : unit) {
                Rows.addMultiple(sums, column[j], column, 0, j + 1);
              }
              Wide scale = scales[j].times(deviation);
              for (int k = 0; k <= j; k++) {
                double entry =
                    factor.timesDeviation(Wide.of(sums[k]).times(scale).times(scales[k]));
                matrix.set(j, k, entry);
                matrix.set(k, j, entry);
              }
            });
    return matrix;
  }
}
