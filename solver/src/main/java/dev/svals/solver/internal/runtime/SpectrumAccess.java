package dev.svals.solver.internal.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets the modules above ask where the values of a {@code Spectrum} stand among all, which is not
 * API. That class installs the one instance as it is loaded, so before any of its objects exists.
 */
public abstract class SpectrumAccess {
  private static volatile @Nullable SpectrumAccess installed;

  /** Installs an instance. */
  public static void install(SpectrumAccess access) {
    installed = access;
  }

  /** Returns how many larger values the selection of a {@code Spectrum} left out. */
  public static int valuesAbove(Object spectrum) {
    return Objects.requireNonNull(installed).above(spectrum);
  }

  /** As {@link #valuesAbove}. */
  protected abstract int above(Object spectrum);
}
