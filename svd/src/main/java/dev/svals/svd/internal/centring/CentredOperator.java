package dev.svals.svd.internal.centring;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.SparseOperator;
import java.util.Arrays;

/**
 * A sparse matrix with a {@link Centring} applied implicitly, as a rank-1 correction of each
 * product.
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
  private final double[][] longVectors;
  private final double[][] shortVectors;

  /**
   * Takes the columns that were measured, in which no entry is repeated. With fewer rows than were
   * measured, the last is empty, and stands for the rest as in {@link Centring#applyToFitted}.
   */
  public CentredOperator(CompressedMatrix given, int rows, Centring centring) {
    super(rows, given.count());
    scale = centring.scale();
    int[] starts = new int[columns + 1];
    for (int j = 0; j < columns; j++) {
      int count = given.starts()[j + 1] - given.starts()[j];
      starts[j + 1] = Math.addExact(starts[j], centring.isFarFromZero(j) ? rows : count);
    }
    CompressedMatrix compressed =
        new CompressedMatrix(
            columns, starts, new int[starts[columns]], new double[starts[columns]]);
    means = new double[columns];
    ones = new double[rows];
    Arrays.setAll(ones, i -> i < rows - 1 ? 1 : centring.weightOfLast(rows));
    for (int j = 0; j < columns; j++) {
      centre(given, compressed, j, centring);
    }
    longVectors = new double[WIDTH][rows];
    shortVectors = new double[WIDTH][columns];
    stored = SparseOperator.of(compressed, rows);
  }

  @Override
  public Scale scale() {
    return scale;
  }

  @Override
  public void multiply(boolean transposed, double[] x, double[] y, ThreadTeam team) {
    stored.multiply(transposed, x, y, team);
    double[][] vectors = transposed ? longVectors : shortVectors;
    int length = vectors[0].length;
    split(x, vectors, 0, length);
    double[] sums = new double[WIDTH];
    Dots.of(transposed ? ones : means, vectors, 0, WIDTH, 0, length, sums);
    double[] multiples = transposed ? means : ones;
    for (int i = 0; i < multiples.length; i++) {
      for (int c = 0; c < WIDTH; c++) {
        y[WIDTH * i + c] -= sums[c] * multiples[i];
      }
    }
  }

  @Override
  public double work() {
    return stored.work() + CostModel.ofSparseProduct(2L * (rows + (long) columns), rows, columns);
  }

  private void centre(
      CompressedMatrix given, CompressedMatrix compressed, int j, Centring centring) {
    int from = compressed.starts()[j];
    boolean full = centring.isFarFromZero(j);
    double ofZero = centring.apply(j, 0);
    for (int i = 0; full && i < rows; i++) {
      compressed.indices()[from + i] = i;
      compressed.values()[from + i] = ofZero * ones[i];
    }
    for (int k = given.starts()[j]; k < given.starts()[j + 1]; k++) {
      int at = from + (full ? given.indices()[k] : k - given.starts()[j]);
      compressed.indices()[at] = given.indices()[k];
      compressed.values()[at] =
          full ? centring.apply(j, given.values()[k]) : centring.scaled(j, given.values()[k]);
    }
    means[j] = full ? 0 : -ofZero;
  }
}
