package dev.svals.svd.internal.columns;

import dev.svals.dense.internal.kernels.Dots;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.solver.internal.runtime.ThreadTeam;
import dev.svals.sparse.internal.operators.CompressedLines;
import dev.svals.sparse.internal.operators.Operator;
import dev.svals.sparse.internal.operators.SparseOperator;
import java.util.Arrays;

/**
 * A sparse matrix with a {@link Centring} applied, and not filled in.
 *
 * <p>Subtracting a mean from the product would cancel where it is far above the deviation. Such a
 * column is mostly full, so it is centred entry by entry.
 */
public final class CentredOperator extends Operator {
  private final Operator stored;
  private final Scale scale;

  /** What is still to be subtracted from each column. */
  private final double[] means;

  private final double[] ones;

  /** Takes the columns of a matrix with so many rows, in which no entry is repeated. */
  public CentredOperator(CompressedLines given, int rows, Centring centring) {
    super(rows, given.count());
    scale = centring.scale();
    int[] starts = new int[columns + 1];
    for (int j = 0; j < columns; j++) {
      int count = given.starts()[j + 1] - given.starts()[j];
      starts[j + 1] = Math.addExact(starts[j], centring.isFarFromZero(j) ? rows : count);
    }
    CompressedLines lines =
        new CompressedLines(columns, starts, new int[starts[columns]], new double[starts[columns]]);
    means = new double[columns];
    for (int j = 0; j < columns; j++) {
      centre(given, lines, j, centring);
    }
    ones = new double[rows];
    Arrays.fill(ones, 1);
    stored = new SparseOperator(lines, rows);
  }

  @Override
  public Scale scale() {
    return scale;
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    stored.multiply(transposed, x, y, team);
    double[] sum = new double[1];
    Dots.of(x, new double[][] {transposed ? ones : means}, 0, 1, 0, x.length, sum);
    Rows.addMultiple(y, -sum[0], transposed ? means : ones, 0, y.length);
  }

  private void centre(CompressedLines given, CompressedLines lines, int j, Centring centring) {
    int from = lines.starts()[j];
    boolean full = centring.isFarFromZero(j);
    double ofZero = centring.apply(j, 0);
    for (int i = 0; full && i < rows; i++) {
      lines.places()[from + i] = i;
      lines.values()[from + i] = ofZero;
    }
    for (int k = given.starts()[j]; k < given.starts()[j + 1]; k++) {
      int at = from + (full ? given.places()[k] : k - given.starts()[j]);
      lines.places()[at] = given.places()[k];
      lines.values()[at] =
          full ? centring.apply(j, given.values()[k]) : centring.scaled(j, given.values()[k]);
    }
    means[j] = full ? 0 : -ofZero;
  }
}
