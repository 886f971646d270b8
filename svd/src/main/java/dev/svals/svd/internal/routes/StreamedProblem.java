package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.DensePlanner;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.RowSummary;
import dev.svals.dense.internal.stream.RunningMean;
import dev.svals.svd.internal.centring.Centring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A matrix of which only the R factor was stored. */
public final class StreamedProblem extends ReducedProblem {
  private final RowSummary summary;
  private final @Nullable Centring centring;

  /** The factor as a matrix of its own, where its columns had to be scaled. */
  private final @Nullable View standardized;

  /** Takes the summary of all rows, which was made by {@link #summaryFor}. */
  public StreamedProblem(RowSummary summary, SvdRequest request) {
    super(summary.rows(), summary.columns(), request);
    this.summary = summary;
    RunningMean mean = summary.mean();
    if (mean == null) {
      centring = null;
      standardized = null;
    } else {
      View stored = Views.of(summary.padded(request.newTeam()));
      centring = request.accept(Centring.of(mean, stored, rows(), request.standardizes()));
      standardized = request.standardizes() ? centring.applyToStored(stored) : null;
    }
  }

  /** Returns a summary of no rows that suits a request. */
  public static RowSummary summaryFor(int columns, SvdRequest request) {
    return new RowSummary(
        columns,
        switch (request.columns()) {
          case AS_GIVEN ->
              DensePlanner.isDoubleDouble(request.dense())
                  ? RowSummary.Kind.DOUBLE_DOUBLE
                  : RowSummary.Kind.PLAIN;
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
  BidiagonalForm reduce() {
    return standardized == null
        ? summary.reduce(request.dense())
        : Bidiagonalizer.reduce(standardized, request.dense()).after(RowSummary.STEP);
  }

  @Override
  Triplets decompose() {
    return standardized == null
        ? summary.decompose(request.dense())
        : Decomposer.decompose(standardized, request.dense()).after(List.of(RowSummary.STEP));
  }
}
