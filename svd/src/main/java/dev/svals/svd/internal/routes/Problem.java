package dev.svals.svd.internal.routes;

import dev.svals.sparse.internal.matrices.IndexSet;
import dev.svals.svd.internal.centring.Centring;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A matrix and a {@link SvdRequest} about it, on the route that suits them. */
public abstract class Problem {
  /** The routes, as --stats names them. */
  public enum Way {
    BIDIAGONAL,
    DENSE,
    STREAM,
    BAND,
    LANCZOS
  }

  final SvdRequest request;
  private final long rows;
  private final int columns;

  Problem(long rows, int columns, SvdRequest request) {
    this.rows = rows;
    this.columns = columns;
    this.request = request;
  }

  /** Returns the number of rows. */
  public final long rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public final int columns() {
    return columns;
  }

  /** Returns the route. After {@link #solve} it is the one that ran, if Lanczos was abandoned. */
  public abstract Way way();

  /** Returns whether the matrix stays sparse. */
  public boolean isSparse() {
    return false;
  }

  /** Returns the columns that are solved. The others are empty. */
  public IndexSet keptColumns() {
    return IndexSet.all(columns);
  }

  /** Returns the left or right vectors of the whole matrix, given those that were solved for. */
  DMatrixRMaj expand(DMatrixRMaj vectors, boolean left) {
    return vectors;
  }

  /** Returns whether a part of this matrix is most of it, and is made dense. */
  final boolean fillsIn(Problem part) {
    return part.way() == Way.DENSE
        && 2.0 * (double) part.rows * part.columns > (double) rows * columns;
  }

  /** Returns what is done to the {@link #keptColumns}, if anything. */
  public @Nullable Centring centring() {
    return null;
  }

  /** Returns the values that are wanted, and their vectors if they are. */
  public abstract SvdResult solve();
}
