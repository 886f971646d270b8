package dev.svals.dense;

import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.small.SmallSvd;
import dev.svals.dense.internal.vectors.OrthogonalComplement;
import dev.svals.solver.Options;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * svals behind EJML's interface, so that a program switches by changing one line.
 *
 * <pre>{@code
 * SingularValueDecomposition_F64<DMatrixRMaj> svd = new EjmlSvd(true, true, true);
 * // in place of DecompositionFactory_DDRM.svd(true, true, true)
 * }</pre>
 *
 * <p>The values come in descending order, and the input is never changed. {@link #decompose}
 * returns false for a matrix that is not finite. As in EJML, an instance is not thread-safe, and is
 * quickest when it is reused: for a small matrix it then allocates only the array of values.
 *
 * <p>Where EJML's own {@code decompose} returns, this one throws {@link ArithmeticException} if a
 * value overflows, and {@link java.util.concurrent.CancellationException} if the thread is
 * interrupted during a long call. The instance then holds no result, and can take another matrix.
 */
@SuppressWarnings("exports") // The annotation on EJML's parameters is not needed at run time.
public final class EjmlSvd implements SingularValueDecomposition_F64<DMatrixRMaj> {
  private static final double[] NONE = {};

  private final boolean needU;
  private final boolean needV;
  private final boolean compact;
  private double[] values = NONE;
  private DMatrixRMaj u = new DMatrixRMaj(0, 0);
  private DMatrixRMaj v = new DMatrixRMaj(0, 0);
  private boolean solved;
  private int rows;
  private int columns;

  /**
   * Creates a decomposition that has no matrix yet.
   *
   * @param compact whether U and V have a column for each value, and are not square
   */
  public EjmlSvd(boolean needU, boolean needV, boolean compact) {
    this.needU = needU;
    this.needV = needV;
    this.compact = compact;
  }

  @Override
  public boolean decompose(DMatrixRMaj matrix) {
    SmallSvd small = DenseSingularValues.reduceIfSmall(matrix);
    values = NONE;
    solved = false;
    rows = matrix.numRows;
    columns = matrix.numCols;
    if (small == null && !Double.isFinite(Views.of(matrix).largest())) {
      return false;
    }
    if (small != null) {
      decomposeSmall(small, matrix);
    } else if (needU || needV) {
      Decomposition svd =
          DenseSingularValues.decompose(
              matrix, Options.defaults(), needU ? Sides.BOTH : Sides.RIGHT);
      u = needU ? completed(svd.u()) : u;
      v = needV ? completed(svd.v()) : v;
      values = svd.values();
    } else {
      values = DenseSingularValues.of(matrix);
    }
    solved = true;
    return true;
  }

  private void decomposeSmall(SmallSvd small, DMatrixRMaj matrix) {
    double[] quick;
    try (small) {
      quick = small.values();
      if (needU || needV) {
        int order = Math.min(rows, columns);
        u.reshape(rows, !needU ? 0 : compact ? order : rows);
        v.reshape(columns, !needV ? 0 : compact ? order : columns);
        small.vectors(needU ? u : null, needV ? v : null);
      }
    }
    values = quick != null ? quick : DenseSingularValues.solve(matrix, Options.defaults()).values();
  }

  @Override
  public boolean inputModified() {
    return false;
  }

  @Override
  public double[] getSingularValues() {
    return values;
  }

  @Override
  public int numberOfSingularValues() {
    return values.length;
  }

  @Override
  public boolean isCompact() {
    return compact;
  }

  @Override
  public DMatrixRMaj getU(@Nullable DMatrixRMaj storage, boolean transposed) {
    return copy(solved && needU ? u : null, "U", storage, transposed);
  }

  @Override
  public DMatrixRMaj getV(@Nullable DMatrixRMaj storage, boolean transposed) {
    return copy(solved && needV ? v : null, "V", storage, transposed);
  }

  @Override
  public DMatrixRMaj getW(@Nullable DMatrixRMaj storage) {
    DMatrixRMaj w = storage == null ? new DMatrixRMaj(0, 0) : storage;
    w.reshape(compact ? values.length : rows, compact ? values.length : columns);
    w.zero();
    for (int i = 0; i < values.length; i++) {
      w.set(i, i, values[i]);
    }
    return w;
  }

  @Override
  public int numRows() {
    return rows;
  }

  @Override
  public int numCols() {
    return columns;
  }

  private DMatrixRMaj completed(DMatrixRMaj thin) {
    if (compact || thin.numRows == thin.numCols) {
      return thin;
    }
    return thin.numCols == 0
        ? CommonOps_DDRM.identity(thin.numRows)
        : CommonOps_DDRM.concatColumnsMulti(thin, OrthogonalComplement.of(thin, thin.numCols));
  }

  private static DMatrixRMaj copy(
      @Nullable DMatrixRMaj vectors,
      String name,
      @Nullable DMatrixRMaj storage,
      boolean transposed) {
    if (vectors == null) {
      throw new IllegalArgumentException(name + " was not computed");
    }
    DMatrixRMaj target = storage == null ? new DMatrixRMaj(0, 0) : storage;
    if (transposed) {
      CommonOps_DDRM.transpose(vectors, target);
    } else {
      target.setTo(vectors);
    }
    return target;
  }
}
