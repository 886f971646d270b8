package dev.svals.svd;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** The weighted norm of A·x + intercept − b, in exact arithmetic up to the square root. */
final class ExactResidual {
  private ExactResidual() {}

  static double of(
      double[][] design, double[] b, double @Nullable [] weights, double[] x, double intercept) {
    BigDecimal squares = BigDecimal.ZERO;
    for (int i = 0; i < b.length; i++) {
      BigDecimal r = new BigDecimal(intercept).subtract(new BigDecimal(b[i]));
      for (int j = 0; j < x.length; j++) {
        r = r.add(new BigDecimal(design[i][j]).multiply(new BigDecimal(x[j])));
      }
      squares = squares.add(r.pow(2).multiply(new BigDecimal(weights == null ? 1 : weights[i])));
    }
    return squares.round(MathContext.DECIMAL128).sqrt(MathContext.DECIMAL128).doubleValue();
  }
}
