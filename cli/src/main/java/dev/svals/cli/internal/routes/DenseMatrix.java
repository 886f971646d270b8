package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;

/** A real matrix that is held whole. */
public final class DenseMatrix implements LoadedMatrix {
  private final View matrix;
  private final Demand demand;
  private final boolean bidiagonal;

  /** Takes the matrix as it was read, and centres it if that is wanted. */
  public DenseMatrix(View read, Demand demand, ColumnNames names) {
    View centred = demand.centres() ? ColumnTransform.centred(read) : read;
    this.matrix =
        demand.centring() == Demand.Centring.STANDARDIZE
            ? ColumnTransform.standardized(centred, read.rows(), names)
            : centred;
    this.demand = demand;
    this.bidiagonal = Structure.shapeOf(matrix).holds();
  }

  @Override
  public long rows() {
    return matrix.rows();
  }

  @Override
  public long columns() {
    return matrix.columns();
  }

  @Override
  public String route() {
    return bidiagonal ? "bidiagonal" : "dense";
  }

  @Override
  public boolean isRounded() {
    return !bidiagonal;
  }

  @Override
  public Triplets solve() {
    return demand.wantsVectors()
        ? Decomposer.decompose(matrix, demand.route(), demand.options(), demand.left())
        : values(demand.options());
  }

  @Override
  public Bidiagonal bidiagonal() {
    return demand.route().under(demand.options()).reduce(matrix, Route.execution(demand.options()));
  }
}
