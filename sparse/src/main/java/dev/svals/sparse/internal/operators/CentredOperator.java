package dev.svals.sparse.internal.operators;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.dense.internal.kernels.Dots;
import dev.svals.dense.internal.kernels.Norms;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A sparse matrix with each column's mean subtracted, and perhaps divided by its deviation.
 *
 * <p>Subtracting a mean from the product would cancel where it is far above the deviation. That
 * takes a column that is more than half full, so such a one is centred entry by entry.
 */
public final class CentredOperator extends Operator {
  private final Operator stored;

  /** What is still to be subtracted from each column. */
  private final double[] means;

  private final double[] ones;
  private final double[] norms;

  /**
   * Centres a matrix that has no repeated entries.
   *
   * @param constant told the first column that cannot be standardized; it must throw
   */
  public CentredOperator(DMatrixSparseCSC matrix, boolean standardize, IntConsumer constant) {
    super(matrix.numRows, matrix.numCols);
    CompressedLines given = CompressedLines.columnsOf(matrix);
    int[] starts = new int[columns + 1];
    for (int j = 0; j < columns; j++) {
      int count = given.starts()[j + 1] - given.starts()[j];
      starts[j + 1] = Math.addExact(starts[j], count > rows / 2 ? rows : count);
    }
    CompressedLines lines =
        new CompressedLines(columns, starts, new int[starts[columns]], new double[starts[columns]]);
    means = new double[columns];
    norms = new double[columns];
    ones = new double[rows];
    Arrays.fill(ones, 1);
    for (int j = 0; j < columns; j++) {
      centre(given, lines, j);
      if (standardize) {
        if (norms[j] == 0) {
          constant.accept(j);
        }
        standardize(lines, j);
      }
    }
    stored = new SparseOperator(lines, rows);
  }

  /** Returns the Frobenius norm. */
  public double norm() {
    return Norms.of(norms, 0, columns);
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    stored.multiply(transposed, x, y, team);
    double[] sum = new double[1];
    Dots.of(x, new double[][] {transposed ? ones : means}, 0, 1, 0, x.length, sum);
    Rows.addMultiple(y, -sum[0], transposed ? means : ones, 0, y.length);
  }

  private void centre(CompressedLines given, CompressedLines lines, int j) {
    int from = lines.starts()[j];
    int to = lines.starts()[j + 1];
    boolean full = to - from == rows;
    Wide sum = Wide.ZERO;
    for (int k = given.starts()[j]; k < given.starts()[j + 1]; k++) {
      int at = from + (full ? given.places()[k] : k - given.starts()[j]);
      lines.places()[at] = given.places()[k];
      lines.values()[at] = given.values()[k];
      sum = sum.plus(Wide.of(given.values()[k]));
    }
    Wide mean = sum.over(Wide.of(rows));
    double[] distances = new double[to - from + 1];
    for (int k = from; k < to; k++) {
      distances[k - from] =
          Scale.requireNoOverflow(Wide.of(lines.values()[k]).minus(mean).toDouble());
      if (full) {
        lines.places()[k] = k - from;
        lines.values()[k] = distances[k - from];
      }
    }
    means[j] = full ? 0 : mean.toDouble();
    distances[to - from] = means[j] * Math.sqrt(rows - (to - from));
    norms[j] = Norms.of(distances, 0, distances.length);
  }

  private void standardize(CompressedLines lines, int j) {
    double root = Math.sqrt(rows - 1.0);
    for (int k = lines.starts()[j]; k < lines.starts()[j + 1]; k++) {
      lines.values()[k] = lines.values()[k] / norms[j] * root;
    }
    means[j] = means[j] / norms[j] * root;
    norms[j] = root;
  }
}
