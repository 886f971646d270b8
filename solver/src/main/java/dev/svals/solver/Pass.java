package dev.svals.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a block: a shifted sweep, and under automatic shifts unshifted ones behind it.
 *
 * <p>Its numbers are in the units of the values that the call returns. For eigenvalues they are the
 * τ, S and e of the qd array. For singular values they are the square roots of those, which cannot
 * overflow where the squares would: so an accepted pass has shift² + earlierShifts² below the
 * square of each value in its block.
 *
 * @param firstRow where the block starts, from 0; the iteration may have reversed the rows
 * @param rows the order of the block
 * @param sweeps the sweeps of the pass, wasted if it was rejected; 0 for a negative or NaN shift
 * @param shift the shift τ, with its sign
 * @param earlierShifts the sum S of the shifts taken off the block before this pass
 * @param source what gave the shift
 * @param accepted false if the shift was too large, negative or NaN, and the block stayed as it was
 * @param lastOffDiagonal the block's last off-diagonal entry after the pass; NaN or infinite if
 *     unshifted sweeps at the start left the range of doubles, and so are done again with separate
 *     exponents
 */
public record Pass(
    int firstRow,
    int rows,
    int sweeps,
    double shift,
    double earlierShifts,
    Source source,
    boolean accepted,
    double lastOffDiagonal) {
  /** What gave a shift. */
  public enum Source {
    /** Laguerre's bound, from the traces J₁ and J₂; or half of it, if rounding had it rejected. */
    LAGUERRE,
    /** The trace bound of {@link ShiftStrategy#theta}. */
    THETA,
    /** Johnson's bound. */
    JOHNSON,
    /** A guess of {@link ShiftStrategy#auto}, just below an upper bound. */
    GUESS,
    /** The caller's own strategy. */
    CUSTOM,
    /** No shift, for whatever reason. */
    ZERO
  }

  // The generated forms of these three methods keep the class loader reachable on JDK 17.
  @Override
  @SuppressWarnings("exports") // The annotation is not needed at run time.
  public boolean equals(@Nullable Object other) {
    return other instanceof Pass that
        && firstRow == that.firstRow
        && rows == that.rows
        && sweeps == that.sweeps
        && Double.compare(shift, that.shift) == 0
        && Double.compare(earlierShifts, that.earlierShifts) == 0
        && source == that.source
        && accepted == that.accepted
        && Double.compare(lastOffDiagonal, that.lastOffDiagonal) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        firstRow, rows, sweeps, shift, earlierShifts, source, accepted, lastOffDiagonal);
  }

  @Override
  public String toString() {
    return String.format(
        "Pass[firstRow=%s, rows=%s, sweeps=%s, shift=%s, earlierShifts=%s, source=%s, accepted=%s,"
            + " lastOffDiagonal=%s]",
        firstRow, rows, sweeps, shift, earlierShifts, source, accepted, lastOffDiagonal);
  }
}
