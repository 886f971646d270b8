package dev.svals.dense.internal.driver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.qr.RFactor;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import dev.svals.solver.internal.plan.Routes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The bidiagonal form B of a matrix, with the stored factors for the back-transformation. */
public final class BidiagonalForm {
  /** The factors around B; none if they were not stored. */
  final OrthogonalFactors factors;

  /** Whether B and the factors are those of the matrix's transpose. */
  final boolean transposed;

  /** The R that replaced a tall matrix. Its Q comes before the other factors on the left. */
  final @Nullable RFactor qr;

  private final Bidiagonal bidiagonal;
  private final List<String> steps;

  BidiagonalForm(
      Bidiagonal bidiagonal,
      List<String> steps,
      boolean transposed,
      OrthogonalFactors factors,
      @Nullable RFactor qr) {
    this.bidiagonal = bidiagonal;
    this.steps = steps;
    this.transposed = transposed;
    this.factors = factors;
    this.qr = qr;
  }

  /** Returns a matrix that is its own bidiagonal form, or whose transpose is. */
  public static BidiagonalForm of(Bidiagonal matrix, boolean transposed) {
    return new BidiagonalForm(matrix, List.of(), transposed, new OrthogonalFactors(), null);
  }

  /** Returns B. */
  public Bidiagonal bidiagonal() {
    return bidiagonal;
  }

  /** Returns the names of the steps that led to B. */
  public List<String> steps() {
    return steps;
  }

  /** Returns the same form of a matrix that had come from an earlier step. */
  public BidiagonalForm after(String step) {
    List<String> all = new ArrayList<>(steps);
    all.add(0, step);
    return new BidiagonalForm(bidiagonal, all, transposed, factors, qr);
  }

  /** Returns the same with B changed, as by putting a scale back. */
  public BidiagonalForm map(UnaryOperator<Bidiagonal> change) {
    return new BidiagonalForm(change.apply(bidiagonal), steps, transposed, factors, qr);
  }

  /** Returns B with its steps alone, so that the memory of the factors can be reclaimed. */
  BidiagonalForm withoutFactors() {
    return new BidiagonalForm(bidiagonal, steps, false, new OrthogonalFactors(), null);
  }

  /** Returns the square of the matrix's Frobenius norm. */
  public Wide squaredNorm() {
    Entries entries = Entries.of(bidiagonal);
    Wide sum = Wide.ZERO;
    for (int i = 0; i < entries.order(); i++) {
      sum = sum.plus(entries.exactQ(i)).plus(entries.paddedE(i));
    }
    return sum;
  }

  /** Returns the selected singular values, with a route that starts from the matrix. */
  public Spectrum solve(Options options) {
    return Routes.after(steps, SingularValues.solve(bidiagonal, options));
  }
}
