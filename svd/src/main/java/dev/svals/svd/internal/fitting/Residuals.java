package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Norms;
import java.util.Arrays;
import java.util.List;

/**
 * Measures the residuals of solutions on the original rows. Each is a compensated dot product
 * (Ogita, Rump and Oishi's Dot2), as accurate as one in twice the precision, so terms that cancel
 * do not spoil it. A block of rows is transposed, so that the loop over them vectorises.
 */
final class Residuals {
  private static final int BLOCK = 256;

  /** A task takes blocks of at least about so many entries in all. */
  private static final int SHARE = 1 << 18;

  private Residuals() {}

  /** Returns the weighted norm of b − A·x − intercept for the right sides from a column on. */
  static Wide[] norms(ScaledRows data, int target, List<Solution> solutions, ThreadTeam team) {
    int sides = solutions.size();
    int n = sides == 0 ? 0 : solutions.get(0).x().length;
    double[][] coefficients = new double[sides][n + 1];
    for (int s = 0; s < sides; s++) {
      long unit = data.units[target + s];
      double[] x = solutions.get(s).x();
      double intercept = Wide.scale(solutions.get(s).intercept(), -unit);
      Arrays.setAll(
          coefficients[s], j -> j < n ? Wide.scale(x[j], data.units[j] - unit) : intercept);
    }
    int blocks = (int) ((data.rows() + BLOCK - 1L) / BLOCK);
    int parts = (int) Math.min(4L * team.size(), 1 + (long) data.rows() * data.columns() / SHARE);
    double[][] ofBlocks = new double[sides][blocks];
    team.forEach(
        sides == 0 ? 0 : Math.min(parts, blocks),
        p -> {
          Span own = new Span(0, blocks).part(p, Math.min(parts, blocks), 1);
          double[][] columns = new double[data.columns()][Math.min(BLOCK, data.rows())];
          for (int block = own.from(); block < own.to(); block++) {
            int first = block * BLOCK;
            Span rows = new Span(first, first + Math.min(BLOCK, data.rows() - first));
            data.copyTransposed(first, rows.size(), columns, 0);
            for (int s = 0; s < sides; s++) {
              team.checkpoint();
              ofBlocks[s][block] =
                  norm(columns, columns[target + s], coefficients[s], data.weights, rows);
            }
          }
        });
    Wide[] norms = new Wide[sides];
    Arrays.setAll(
        norms, s -> Norms.wide(ofBlocks[s], 0, blocks).scaled(data.weightedUnit(target + s)));
    return norms;
  }

  /** Returns the norm over one block, and overwrites b. The intercept is the last coefficient. */
  private static double norm(
      double[][] columns, double[] b, double[] x, RowWeights weights, Span rows) {
    int count = rows.size();
    int n = x.length - 1;
    double[] errors = new double[count];
    for (int j = 0; j < n; j++) {
      addMultiple(b, errors, -x[j], columns[j], count);
    }
    for (int i = 0; i < count; i++) {
      int row = rows.from() + i;
      b[i] = ((b[i] - x[n] * weights.factor(row)) + errors[i]) * Math.sqrt(weights.mantissa(row));
    }
    return Norms.of(b, 0, count);
  }

  private static void addMultiple(
      double[] sums, double[] errors, double factor, double[] column, int count) {
    for (int i = 0; i < count; i++) {
      double product = factor * column[i];
      double sum = sums[i] + product;
      errors[i] +=
          Exact.sumError(sums[i], product, sum) + Platform.excess(factor, column[i], product);
      sums[i] = sum;
    }
  }
}
