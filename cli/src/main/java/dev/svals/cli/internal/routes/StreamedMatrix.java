package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.stream.RowSummary;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.solver.internal.runtime.ThreadTeam;
import org.jspecify.annotations.Nullable;

/** A tall matrix, of which only the triangular factor was kept. */
public final class StreamedMatrix implements LoadedMatrix {
  private final RowSummary summary;
  private final Demand demand;

  /** The factor as a matrix of its own, where its columns had to be scaled. */
  private final @Nullable DenseMatrix standardized;

  /** Takes the summary of all rows, which has centred them if that is wanted. */
  public StreamedMatrix(RowSummary summary, Demand demand, ColumnNames names) {
    this.summary = summary;
    this.demand = demand;
    if (demand.centring() == Demand.Centring.STANDARDIZE) {
      View factor = summary.stored(new ThreadTeam(demand.options().threads()));
      Demand rest =
          new Demand(
              demand.options(), demand.route(), Demand.Centring.NONE, 0, false, demand.right());
      standardized =
          new DenseMatrix(ColumnTransform.standardized(factor, summary.rows(), names), rest, names);
    } else {
      standardized = null;
    }
  }

  @Override
  public long rows() {
    return summary.rows();
  }

  @Override
  public long columns() {
    return summary.columns();
  }

  @Override
  public String route() {
    return "stream";
  }

  @Override
  public Triplets solve() {
    if (standardized != null) {
      return standardized.solve();
    }
    return demand.right() ? summary.decompose(demand.options()) : values(demand.options());
  }

  @Override
  public Bidiagonal bidiagonal() {
    return standardized != null
        ? standardized.bidiagonal()
        : summary.reduce(demand.route(), Route.execution(demand.options()));
  }
}
