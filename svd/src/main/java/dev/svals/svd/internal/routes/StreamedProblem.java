package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.stream.RowSummary;
import dev.svals.dense.internal.stream.RunningMean;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.svd.internal.columns.Centring;
import org.jspecify.annotations.Nullable;

/** A matrix of which only the triangular factor was kept. */
public final class StreamedProblem extends ReducedProblem {
  private final RowSummary summary;
  private final @Nullable Centring centring;

  /** The factor as a matrix of its own, where its columns had to be scaled. */
  private final @Nullable View standardized;

  /** Takes the summary of all rows, which was made by {@link #summaryFor}. */
  public StreamedProblem(RowSummary summary, SvdRequest question) {
    super(summary.rows(), summary.columns(), question);
    this.summary = summary;
    RunningMean mean = summary.mean();
    if (mean == null) {
      centring = null;
      standardized = null;
    } else {
      View stored = Views.of(summary.padded(question.newTeam()));
      centring = question.accept(Centring.of(mean, stored, rows(), question.standardizes()));
      standardized = question.standardizes() ? centring.applyToStored(stored) : null;
    }
  }

  /** Returns a summary of no rows that suits a question. */
  public static RowSummary summaryFor(int columns, SvdRequest question) {
    return new RowSummary(
        columns,
        switch (question.columns()) {
          case AS_GIVEN -> question.isDoubled() ? RowSummary.Kind.DOUBLED : RowSummary.Kind.PLAIN;
          case CENTRED -> RowSummary.Kind.CENTRED;
          case STANDARDIZED -> RowSummary.Kind.CENTRED_APART;
        });
  }

  @Override
  public Way way() {
    return Way.STREAM;
  }

  @Override
  public @Nullable Centring centring() {
    return centring;
  }

  @Override
  public Bidiagonal bidiagonal() {
    Execution execution = Route.execution(question.options());
    return standardized == null
        ? summary.reduce(question.route(), execution)
        : question.route().reduce(standardized, execution);
  }

  @Override
  Triplets decompose() {
    return standardized == null
        ? summary.decompose(question.options())
        : Decomposer.decompose(standardized, question.route(), question.options(), false);
  }
}
