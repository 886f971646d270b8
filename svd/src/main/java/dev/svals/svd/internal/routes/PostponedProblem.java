package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.svd.internal.centring.Centring;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows that are held, and stream on the thread that first needs their factor. */
final class PostponedProblem extends ReducedProblem {
  private final Supplier<StreamedProblem> stream;
  private @Nullable StreamedProblem streamed;

  PostponedProblem(long rows, int columns, Supplier<StreamedProblem> stream, SvdRequest request) {
    super(rows, columns, request);
    this.stream = stream;
  }

  @Override
  public Way way() {
    return Way.STREAM;
  }

  @Override
  public @Nullable Centring centring() {
    return streamed().centring();
  }

  @Override
  BidiagonalForm reduce() {
    return streamed().reduce();
  }

  @Override
  Triplets decompose() {
    return streamed().decompose();
  }

  private StreamedProblem streamed() {
    if (streamed == null) {
      streamed = stream.get();
    }
    return streamed;
  }
}
