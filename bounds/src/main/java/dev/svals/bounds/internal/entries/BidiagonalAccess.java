package dev.svals.bounds.internal.entries;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets the other modules reach the {@link Entries} of a {@code Bidiagonal}, which are not API. That
 * class installs the one instance as it is loaded, so before any of its objects exists.
 */
public abstract class BidiagonalAccess {
  private static volatile @Nullable BidiagonalAccess installed;

  /** Installs an instance. */
  public static void install(BidiagonalAccess access) {
    installed = access;
  }

  /** Returns the entries of a {@code Bidiagonal} that is called matrix in messages. */
  public static Entries entries(Object matrix) {
    Checks.requirePresent(matrix, "matrix");
    return Objects.requireNonNull(installed).open(matrix);
  }

  /** Returns a {@code Bidiagonal} that shows the entries of another, and is solved with these. */
  @SuppressWarnings("unchecked") // The class is final.
  public static <B> B withEntries(B rounded, Entries entries) {
    return (B) Objects.requireNonNull(installed).replace(rounded, entries);
  }

  /** As {@link #withEntries}. */
  protected abstract Object replace(Object rounded, Entries entries);

  /** Returns the entries of a {@code Bidiagonal}. */
  protected abstract Entries open(Object matrix);
}
