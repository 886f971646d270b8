package dev.svals.dense.internal.small;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.SignConvention;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.internal.plan.SmallDqds;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The SVD of a small matrix (like DGESVD, with values from dqds), in a workspace that {@link
 * #reduce} borrows from {@link SmallWorkspaces} and {@link #close} gives back.
 */
public final class SmallSvd implements AutoCloseable {
  /** The most entries that it takes (the "small" benchmark). */
  public static final int MOST_ENTRIES = 2048;

  /**
   * Within this scale, a bidiagonal form and its values are normal numbers whatever was flushed.
   */
  private static final int SAFE_EXPONENT = 300;

  /** The most values. Beyond that, loops are long enough to gain from vectors. */
  public static final int ORDER = 16;

  /** The names of its reduction and of its method for the vectors, as a route shows them. */
  public static final String REDUCTION = "small-matrix reduction";

  public static final String VECTORS = "QR iteration for the vectors";

  /** 1 while a call has this workspace. An AtomicBoolean would load the VarHandle classes. */
  private final AtomicInteger taken = new AtomicInteger(1);

  private final SmallReduction reduction;
  private final SmallDqds dqds = new SmallDqds();
  private final GolubKahanQr rotations;

  /** Workspace for the input matrix, and later for one output vector. */
  private final double[] spare;

  /** The values of the scaled matrix, and the column of each. */
  private final double[] scaled = new double[ORDER];

  private final int[] ranking = new int[ORDER];

  private boolean wide;
  private boolean bidiagonal;
  private boolean solved;

  /** Creates a workspace for so many entries, which the current thread has taken. */
  SmallSvd(int entries) {
    reduction = new SmallReduction(entries);
    rotations = new GolubKahanQr(entries);
    spare = new double[entries];
  }

  int capacity() {
    return spare.length;
  }

  boolean tryTake() {
    return taken.compareAndSet(0, 1);
  }

  /** Gives the workspace back. No result may be asked for afterwards. */
  @Override
  public void close() {
    taken.lazySet(0);
  }

  /** Reduces a matrix that fits, and is not empty. Returns null unless it is finite. */
  public static @Nullable SmallSvd reduce(DMatrixRMaj matrix) {
    double[] entries = Views.entriesOf(matrix);
    return SmallWorkspaces.take(matrix.numRows * matrix.numCols)
        .load(entries, matrix.numRows, matrix.numCols);
  }

  /** Reduces a view, whose scale is ignored. */
  public static @Nullable SmallSvd reduce(View matrix) {
    SmallSvd own = SmallWorkspaces.take(matrix.rows() * matrix.columns());
    for (int i = 0; i != matrix.rows(); i++) {
      matrix.copy(i, 0, matrix.columns(), own.spare, i * matrix.columns());
    }
    return own.load(own.spare, matrix.rows(), matrix.columns());
  }

  private @Nullable SmallSvd load(double[] data, int rows, int columns) {
    wide = rows < columns;
    solved = false;
    bidiagonal = isBidiagonal(data, rows, columns);
    if (reduction.run(data, rows, columns)) {
      return this;
    }
    close();
    return null;
  }

  private static boolean isBidiagonal(double[] data, int rows, int columns) {
    BidiagonalShape shape = new BidiagonalShape();
    for (int i = 0; i != rows; i++) {
      for (int j = 0; j != columns; j++) {
        if (data[i * columns + j] != 0 && !shape.admit(i, j)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the bidiagonal form. */
  public Bidiagonal bidiagonal() {
    return new Scale(reduction.exponent).restore(scaledForm());
  }

  private Bidiagonal scaledForm() {
    return Bidiagonal.of(
        Arrays.copyOf(reduction.d, reduction.n), Arrays.copyOf(reduction.e, reduction.n - 1));
  }

  /**
   * Returns the values that the solver finds for that form. Returns null if they need more care:
   * for a matrix that was bidiagonal already, and near the ends of the range.
   */
  public double @Nullable [] values() {
    if (bidiagonal || Math.abs(reduction.exponent) > SAFE_EXPONENT) {
      return null;
    }
    solve();
    double[] values = new double[reduction.n];
    for (int i = 0; i != values.length; i++) {
      values[i] = Wide.scale(scaled[i], reduction.exponent);
    }
    return values;
  }

  private void solve() {
    int n = reduction.n;
    for (int i = 0; i != n; i++) {
      dqds.diagonal[i] = reduction.d[i];
      dqds.superdiagonal[i] = reduction.e[i];
    }
    if (!dqds.solve(n, scaled)) {
      System.arraycopy(
          SingularValues.solve(scaledForm(), Options.defaults()).values(), 0, scaled, 0, n);
    }
    solved = true;
  }

  /**
   * Writes the vectors into matrices that have their shapes. Columns past the last value complete
   * them to a basis.
   */
  public void vectors(@Nullable DMatrixRMaj u, @Nullable DMatrixRMaj v) {
    if (!solved) {
      solve();
    }
    int m = reduction.m;
    int n = reduction.n;
    int length = wide || u != null ? m : 0;
    for (int j = 0; j != n; j++) {
      rotations.d[j] = reduction.d[j];
      rotations.e[j] = reduction.e[j];
      reduction.right.form(j, Math.max(0, n - 2), n, rotations.right, j * n);
      if (length != 0) {
        reduction.left.form(j, n, m, rotations.left, j * m);
      }
    }
    rotations.run(length, n, scaled);
    sortValues();
    for (int c = 0; c != n; c++) {
      int j = ranking[c];
      double sign = SignConvention.of(take(j, wide), wide ? m : n, scaled, c, n);
      if (v != null) {
        write(sign, v, c);
      }
      if (u != null) {
        take(j, !wide);
        write(rotations.d[j] < 0 ? -sign : sign, u, c);
      }
    }
    DMatrixRMaj longSide = wide ? v : u;
    for (int c = n; longSide != null && c < longSide.numCols; c++) {
      reduction.left.form(c, n, m, spare, 0);
      write(1, longSide, c);
    }
  }

  private void sortValues() {
    double[] d = rotations.d;
    for (int j = 0; j != reduction.n; j++) {
      int index = j;
      for (; index != 0 && Math.abs(d[ranking[index - 1]]) < Math.abs(d[j]); index--) {
        ranking[index] = ranking[index - 1];
      }
      ranking[index] = j;
    }
  }

  /** Returns a vector of either side, with its entries in the original column order. */
  private double[] take(int j, boolean longSide) {
    int count = longSide ? reduction.m : reduction.n;
    if (longSide) {
      System.arraycopy(rotations.left, j * count, spare, 0, count);
    } else {
      for (int i = 0; i != count; i++) {
        spare[reduction.indices[i]] = rotations.right[j * count + i];
      }
    }
    return spare;
  }

  /** Writes that vector into a column. One Newton step undoes the drift of its length. */
  private void write(double sign, DMatrixRMaj target, int column) {
    int count = target.numRows;
    double factor = sign * (1.5 - 0.5 * SmallReflectors.dot(spare, 0, spare, 0, count));
    for (int i = 0, at = column; i != count; i++, at += target.numCols) {
      target.data[at] = factor * spare[i] + 0.0;
    }
  }
}
