package dev.svals.dense.internal.reduction;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.qr.Triangle;
import dev.svals.dense.internal.reflectors.Transforms;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A bidiagonal form B, and the way back from its singular vectors to those of the matrix. */
public final class Reduced {
  final Transforms transforms = new Transforms();

  /** Whether B is the form of the matrix's transpose. */
  boolean transposed;

  /** The factor that a long matrix was replaced by first. */
  @Nullable Triangle triangle;

  @Nullable Bidiagonal bidiagonal;

  /** Returns a matrix that is its own bidiagonal form, or whose transpose is. */
  public static Reduced of(Bidiagonal matrix, boolean transposed) {
    Reduced reduced = new Reduced();
    reduced.bidiagonal = matrix;
    reduced.transposed = transposed;
    return reduced;
  }

  /** Returns B. */
  public Bidiagonal bidiagonal() {
    return Objects.requireNonNull(bidiagonal);
  }

  /** Returns the factors around B. */
  public Transforms transforms() {
    return transforms;
  }

  /** Returns whether all this is about the matrix's transpose. */
  public boolean isTransposed() {
    return transposed;
  }

  /** Returns the triangle whose Q comes before the other factors on the left, if there is one. */
  public @Nullable Triangle triangle() {
    return triangle;
  }
}
