package dev.svals.dense.internal.driver;

import dev.svals.solver.Options;
import dev.svals.solver.Spectrum;
import dev.svals.solver.internal.plan.RouteHolder;
import dev.svals.solver.internal.plan.Routes;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Singular triplets: the selected values, and their vectors as columns.
 *
 * @param form the bidiagonal form of the whole matrix, unless only its largest values are known
 * @param steps the names of the methods that ran
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record Triplets(
    long rows,
    int columns,
    double[] values,
    @Nullable DMatrixRMaj u,
    @Nullable DMatrixRMaj v,
    Spectrum spectrum,
    @Nullable BidiagonalForm form,
    List<String> steps) {
  /** Returns the values of a matrix of this shape, without vectors. */
  public static Triplets ofValues(long rows, int columns, BidiagonalForm form, Options options) {
    Spectrum spectrum = form.solve(options);
    return new Triplets(
        rows,
        columns,
        spectrum.values(),
        null,
        null,
        spectrum,
        form.withoutFactors(),
        spectrum.route().steps());
  }

  /** Returns these values with their vectors, which some further steps have found. */
  Triplets with(@Nullable DMatrixRMaj left, @Nullable DMatrixRMaj right, List<String> later) {
    List<String> all = new ArrayList<>(steps);
    all.addAll(later);
    return new Triplets(rows, columns, values, left, right, spectrum, form, all);
  }

  /** Returns these values as the largest of another matrix, with its vectors. */
  public Triplets withVectors(long height, int width, DMatrixRMaj left, DMatrixRMaj right) {
    return new Triplets(height, width, values, left, right, spectrum, null, steps);
  }

  /** Returns the same with some steps at the end of the route. */
  public Triplets before(List<String> later) {
    return with(u, v, later);
  }

  /** Returns the same with some steps in front of the route. */
  public Triplets after(List<String> earlier) {
    List<String> all = new ArrayList<>(earlier);
    all.addAll(steps);
    return new Triplets(rows, columns, values, u, v, Routes.after(earlier, spectrum), form, all);
  }

  /** Returns these triplets with the row count of the matrix that an R factor came from. */
  public Triplets ofRows(long count) {
    return new Triplets(count, columns, values, u, v, spectrum, form, steps);
  }

  /** Returns a decomposition that was made from these factors, with their route. */
  public <T extends RouteHolder<T>> T routed(T decomposition) {
    return Routes.after(steps, decomposition);
  }
}
