package dev.svals.cli.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import java.util.Objects;

/** A matrix that has been read, on the route that suits it. */
public interface LoadedMatrix {
  /** Returns the number of rows. */
  long rows();

  /** Returns the number of columns. */
  long columns();

  /** Returns the name of the route. */
  String route();

  /** Returns whether its values come from a reduction, which rounds. */
  default boolean isRounded() {
    return true;
  }

  /** Returns the values that are wanted, and their vectors if they are. */
  Triplets solve();

  /** Returns a bidiagonal matrix with all of its singular values. */
  Bidiagonal bidiagonal();

  /** Returns ‖A‖_F over a value of about its size, given a result of {@link #solve}. */
  default double normOver(double value, Triplets solved) {
    Entries entries = Entries.of(Objects.requireNonNull(solved.reduced()));
    Wide sum = Wide.ZERO;
    for (int i = 0; i < entries.order(); i++) {
      sum = sum.plus(entries.exactQ(i)).plus(entries.paddedE(i));
    }
    return sum.over(Wide.squareOf(value)).sqrt();
  }

  /** Returns the values alone, by way of {@link #bidiagonal}. */
  default Triplets values(Options options) {
    Bidiagonal reduced = bidiagonal();
    Spectrum spectrum = SingularValues.solve(reduced, options);
    return new Triplets(rows(), (int) columns(), spectrum.values(), null, null, spectrum, reduced);
  }
}
