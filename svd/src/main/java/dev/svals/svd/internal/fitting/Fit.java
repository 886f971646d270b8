package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.matrix.View;
import dev.svals.solver.Options;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The answer to a least-squares problem.
 *
 * @param solutions a column for each right side
 * @param residuals the norm of each one's residual
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record Fit(DMatrixRMaj solutions, double[] residuals, int rank, double condition) {
  /**
   * Right sides join the design's QR about as many at a time as it has columns, but at least so
   * many.
   */
  private static final int LEAST_BATCH = Rows.PANEL;

  /** With up to so many entries, refinement takes less time than the factorization. */
  private static final int ALWAYS_REFINED = 1 << 12;

  /** Fits a design that is held whole to each column of some right sides. */
  public static Fit of(View design, View sides, Options options) {
    ThreadTeam team = new ThreadTeam(options.threads());
    int n = design.columns();
    int[] ofDesign = ScaledRows.unitsOf(design, "design", team);
    int[] ofSides = ScaledRows.unitsOf(sides, "b", team);
    boolean refined = options.refinement() || (long) design.rows() * n <= ALWAYS_REFINED;
    DMatrixRMaj solutions = new DMatrixRMaj(n, ofSides.length);
    double[] residuals = new double[ofSides.length];
    for (int first = 0; ; first += Math.max(n, LEAST_BATCH)) {
      int count = Math.min(Math.max(n, LEAST_BATCH), ofSides.length - first);
      int[] units = Arrays.copyOf(ofDesign, n + count);
      System.arraycopy(ofSides, first, units, n, count);
      View rows = new ScaledRows(design.rows(), design, sides, first, units);
      // With a row for each column, the QR need not start from a triangle of zeros.
      View few =
          design.rows() < n || n == 0
              ? rows
              : Bidiagonalizer.rFactor(
                  new ScaledRows(
                      Math.max(design.rows(), units.length), design, sides, first, units),
                  options);
      Fit part = new Fitter(few, design.rows(), n, units, refined ? rows : null, options).fit();
      CommonOps_DDRM.insert(part.solutions, solutions, 0, first);
      System.arraycopy(part.residuals, 0, residuals, first, count);
      if (first + count == ofSides.length) {
        return new Fit(solutions, residuals, part.rank, part.condition);
      }
    }
  }
}
