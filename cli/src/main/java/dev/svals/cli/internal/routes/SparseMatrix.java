package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.kernels.Norms;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.sparse.internal.band.BandRoute;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.operators.CentredOperator;
import dev.svals.sparse.internal.operators.Operator;
import dev.svals.sparse.internal.operators.SparseOperator;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** A sparse matrix that stays so: Lanczos steps find its largest values, or else its band all. */
public final class SparseMatrix implements LoadedMatrix {
  private final DMatrixSparseCSC matrix;
  private final Demand demand;
  private final ColumnNames names;
  private final Supplier<@Nullable LoadedMatrix> otherwise;
  private final boolean lanczos;
  private @Nullable LoadedMatrix fallback;
  private double norm;

  /**
   * Takes a matrix without repeated entries.
   *
   * @param lanczos whether the largest values are found by Lanczos steps
   * @param otherwise the route to take if those do not converge, where there is one
   */
  public SparseMatrix(
      DMatrixSparseCSC matrix,
      Demand demand,
      ColumnNames names,
      boolean lanczos,
      Supplier<@Nullable LoadedMatrix> otherwise) {
    this.matrix = matrix;
    this.demand = demand;
    this.names = names;
    this.lanczos = lanczos;
    this.otherwise = otherwise;
  }

  @Override
  public long rows() {
    return matrix.numRows;
  }

  @Override
  public long columns() {
    return matrix.numCols;
  }

  @Override
  public String route() {
    return fallback != null ? fallback.route() : lanczos ? "lanczos" : "band";
  }

  @Override
  public Triplets solve() {
    if (!lanczos) {
      return values(demand.options());
    }
    try {
      return LargestTriplets.find(
          operator(), demand.largest(), demand.options(), demand.wantsVectors());
    } catch (LargestTriplets.NoConvergence slow) {
      fallback = otherwise.get();
      if (fallback == null) {
        throw slow;
      }
      VectorModule.prepareFor(fallback, demand.options());
      return fallback.solve();
    }
  }

  @Override
  public Bidiagonal bidiagonal() {
    return BandRoute.reduce(matrix, demand.options());
  }

  @Override
  public double normOver(double value, Triplets solved) {
    if (solved.reduced() != null) {
      return LoadedMatrix.super.normOver(value, solved);
    }
    return (demand.centres() ? norm : Norms.of(matrix.nz_values, 0, matrix.nz_length)) / value;
  }

  private Operator operator() {
    if (!demand.centres()) {
      return SparseOperator.of(matrix);
    }
    CentredOperator centred =
        new CentredOperator(
            matrix, demand.centring() == Demand.Centring.STANDARDIZE, names::refuseConstant);
    norm = centred.norm();
    return centred;
  }
}
