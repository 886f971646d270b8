package dev.svals.svd.internal.routes;

import dev.svals.svd.internal.centring.Centring;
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

  /** Returns what is done to the columns, if anything. */
  public @Nullable Centring centring() {
    return null;
  }

  /** Returns the values that are wanted, and their vectors if they are. */
  public abstract SvdResult solve();
}
