package dev.svals.dense.internal.matrix;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The R factor of a matrix from its Gram matrix, by a blocked Cholesky factorization (DPOTRF). */
public final class Cholesky {
  private static final int PANEL = Gemm.RUN;

  private Cholesky() {}

  /**
   * Returns R, given the upper triangle of a Gram matrix; or null if a pivot is not positive. A
   * column of zeros needs none.
   *
   * @param shift the fraction by which each diagonal entry is raised first
   */
  public static @Nullable View factor(DMatrixRMaj gram, double shift, ThreadTeam team) {
    int n = gram.numRows;
    int padded = Rows.roundUp(n, Gemm.ROW_UNIT);
    double[][] r = Rows.allocate(padded, padded);
    for (int i = 0; i < n; i++) {
      System.arraycopy(gram.data, gram.getIndex(i, i), r[i], i, n - i);
      r[i][i] += shift * r[i][i];
    }
    WorkspacePool<double[][]> workspaces = new WorkspacePool<>(() -> Gemm.workspace(n));
    for (int k = 0; k < n; k += PANEL) {
      team.checkpoint();
      if (!factorPanel(r, new Span(k, Math.min(n, k + PANEL)), gram)) {
        return null;
      }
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

  /** Finishes some rows, to which all rows above have been applied, unless a pivot fails. */
  private static boolean factorPanel(double[][] r, Span rows, DMatrixRMaj gram) {
    int n = gram.numRows;
    for (int i = rows.from(); i < rows.to(); i++) {
      double[] factors = new double[i - rows.from()];
      for (int p = 0; p < factors.length; p++) {
        factors[p] = r[rows.from() + p][i];
      }
      Rows.subtractAll(r[i], factors, r, rows.from(), new Span(i, n));
      if (!(r[i][i] > 0) && gram.get(i, i) != 0) {
        return false;
      }
      double root = Math.sqrt(Math.max(0, r[i][i]));
      double[] row = r[i];
      Rows.divide(row, root == 0 ? 1 : root, i + 1, n);
      Arrays.fill(row, 0, i, 0);
      row[i] = root;
    }
    return true;
  }
}
