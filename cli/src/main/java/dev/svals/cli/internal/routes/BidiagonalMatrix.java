package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.reduction.Reduced;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;
import java.util.function.Supplier;

/**
 * A matrix that is bidiagonal as it is, or complex and reduced to one with the same values.
 *
 * @param transposed whether the upper bidiagonal matrix is its transpose
 */
public record BidiagonalMatrix(
    long rows,
    long columns,
    Supplier<Bidiagonal> form,
    boolean transposed,
    boolean isRounded,
    Demand demand)
    implements LoadedMatrix {
  @Override
  public String route() {
    return isRounded ? "dense" : "bidiagonal";
  }

  @Override
  public Triplets solve() {
    if (!demand.wantsVectors()) {
      return values(demand.options());
    }
    Reduced reduced = Reduced.of(bidiagonal(), transposed);
    return new Decomposer(reduced, (int) rows, (int) columns, demand.options())
        .run(reduced.bidiagonal(), demand.left());
  }

  @Override
  public Bidiagonal bidiagonal() {
    return form.get();
  }
}
