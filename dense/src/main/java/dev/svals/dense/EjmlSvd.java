package dev.svals.dense;

import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.vectors.Complement;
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
 * <p>The values come in descending order, and the input is never changed. As in EJML, {@link
 * #decompose} returns false for a matrix that is empty or not finite, and an instance is not
 * thread-safe.
 */
@SuppressWarnings("exports") // The annotation on EJML's parameters is not needed at run time.
public final class EjmlSvd implements SingularValueDecomposition_F64<DMatrixRMaj> {
  private final boolean needU;
  private final boolean needV;
  private final boolean compact;
  private double[] values = {};
  private @Nullable DMatrixRMaj u;
  private @Nullable DMatrixRMaj v;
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
    View view = Views.of(matrix);
    values = new double[0];
    u = null;
    v = null;
    rows = view.rows();
    columns = view.columns();
    if (rows == 0 || columns == 0 || !Double.isFinite(view.largest())) {
      return false;
    }
    if (needU || needV) {
      Decomposition svd =
          DenseSingularValues.decompose(
              matrix, Options.defaults(), needU ? Sides.BOTH : Sides.RIGHT);
      values = svd.values();
      u = needU ? completed(svd.u()) : null;
      v = needV ? completed(svd.v()) : null;
    } else {
      values = DenseSingularValues.of(matrix);
    }
    return true;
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
    return copy(u, "U", storage, transposed);
  }

  @Override
  public DMatrixRMaj getV(@Nullable DMatrixRMaj storage, boolean transposed) {
    return copy(v, "V", storage, transposed);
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
    return compact || thin.numRows == thin.numCols
        ? thin
        : CommonOps_DDRM.concatColumnsMulti(thin, Complement.of(thin, thin.numCols));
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
