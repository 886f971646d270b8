package dev.svals.dense;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * An independent reference for singular values: the signs of the pivots of AᵀA − x²·I, in 150
 * digits, count those below x. It resolves 10⁻⁶⁰ of the largest.
 */
final class GramReference {
  private static final MathContext DIGITS = new MathContext(150);
  private static final BigDecimal NUDGE = BigDecimal.ONE.add(new BigDecimal("1e-45"));

  private final BigDecimal[][] gram;
  private final BigDecimal resolution;

  GramReference(DMatrixRMaj matrix) {
    DMatrixRMaj tall =
        matrix.numRows >= matrix.numCols ? matrix : CommonOps_DDRM.transpose(matrix, null);
    int n = tall.numCols;
    resolution =
        exact(CommonOps_DDRM.elementMaxAbs(matrix)).movePointLeft(60).max(new BigDecimal("1e-400"));
    gram = new BigDecimal[n][n];
    for (BigDecimal[] row : gram) {
      Arrays.fill(row, BigDecimal.ZERO);
    }
    BigDecimal[] row = new BigDecimal[n];
    for (int k = 0; k < tall.numRows; k++) {
      for (int i = 0; i < n; i++) {
        row[i] = exact(tall.get(k, i));
        for (int j = 0; j <= i; j++) {
          gram[i][j] = gram[i][j].add(row[i].multiply(row[j]), DIGITS);
        }
      }
    }
  }

  static BigDecimal exact(double x) {
    return new BigDecimal(x, DIGITS);
  }

  /** Whether the value at this index, from the top, is within share·x + further·scale of x. */
  boolean isNear(int place, double x, double share, double further, double scale) {
    BigDecimal radius =
        exact(Math.max(x, Double.MIN_NORMAL))
            .multiply(exact(share))
            .add(exact(further).multiply(exact(Math.max(scale, Double.MIN_NORMAL))));
    return isBetween(place, exact(x).subtract(radius), exact(x).add(radius));
  }

  boolean isBetween(int place, BigDecimal low, BigDecimal high) {
    int rank = gram.length - place;
    return (low.signum() <= 0 || countBelow(low.divide(NUDGE, DIGITS)) < rank)
        && countBelow(high.multiply(NUDGE).max(resolution)) >= rank;
  }

  private int countBelow(BigDecimal x) {
    int n = gram.length;
    BigDecimal[][] a = new BigDecimal[n][];
    for (int i = 0; i < n; i++) {
      a[i] = gram[i].clone();
      a[i][i] = a[i][i].subtract(x.multiply(x), DIGITS);
    }
    int count = 0;
    for (int k = 0; k < n; k++) {
      count += a[k][k].signum() < 0 ? 1 : 0;
      for (int i = k + 1; i < n; i++) {
        BigDecimal factor = a[i][k].divide(a[k][k], DIGITS);
        for (int j = k + 1; j <= i; j++) {
          a[i][j] = a[i][j].subtract(factor.multiply(a[j][k]), DIGITS);
        }
      }
    }
    return count;
  }
}
