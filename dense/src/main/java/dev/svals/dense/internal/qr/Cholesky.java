package dev.svals.dense.internal.qr;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * The R factor of a matrix from its Gram matrix, by a blocked Cholesky factorization (DPOTRF). A
 * pivot that is lost in rounding is raised, so a singular Gram matrix is factored too. Nothing here
 * bounds the error of that: the caller must check what it makes of R.
 */
public final class Cholesky {
  private static final int PANEL = Gemm.RUN;

  /** The least pivot, as a fraction of its diagonal entry: a few times its rounding error. */
  private static final double LEAST_PIVOT = 16 * EPSILON;

  private Cholesky() {}

  /** Returns R, given the upper triangle of a Gram matrix. An entry may be infinite or NaN. */
  public static View factor(DMatrixRMaj gram, ThreadTeam team) {
    int n = gram.numRows;
    int padded = Rows.roundUp(n, Gemm.ROW_UNIT);
    double[][] r = Rows.allocate(padded, padded);
    for (int i = 0; i < n; i++) {
      System.arraycopy(gram.data, gram.getIndex(i, i), r[i], i, n - i);
    }
    WorkspacePool<double[][]> workspaces = new WorkspacePool<>(() -> Gemm.workspace(n));
    for (int k = 0; k < n; k += PANEL) {
      factorPanel(r, new Span(k, Math.min(n, k + PANEL)), gram);
      if (k + PANEL < n) {
        double[][] panel = Arrays.copyOfRange(r, k, k + PANEL);
        double[][] negated = Rows.allocate(PANEL, padded);
        for (int p = 0; p < PANEL; p++) {
          Rows.addMultiple(negated[p], -1, panel[p], k + PANEL, n);
        }
        Span below = new Span(k + PANEL, padded);
        int parts = Rows.parts(below.size(), PANEL, 2 * PANEL, 1);
        team.forEach(
            parts,
            p ->
                workspaces.withWorkspace(
                    own ->
                        Gemm.updateUpper(
                            r, below.part(p, parts, Gemm.ROW_UNIT), negated, panel, n, own)));
      }
    }
    return Views.leading(r, n, n);
  }

  /** Finishes some rows, to which all rows above have been applied. */
  private static void factorPanel(double[][] r, Span rows, DMatrixRMaj gram) {
    int n = gram.numRows;
    for (int i = rows.from(); i < rows.to(); i++) {
      double[] factors = new double[i - rows.from()];
      for (int p = 0; p < factors.length; p++) {
        factors[p] = r[rows.from() + p][i];
      }
      Rows.subtractAll(r[i], factors, r, rows.from(), new Span(i, n));
      double root = Math.sqrt(Math.max(r[i][i], LEAST_PIVOT * gram.get(i, i)));
      double[] row = r[i];
      Rows.divide(row, root == 0 ? 1 : root, i + 1, n);
      Arrays.fill(row, 0, i, 0);
      row[i] = root;
    }
  }
}
