package dev.svals.dense.internal.vectors;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the modules above make a {@code Decomposition}, whose constructor is not API. That class
 * installs the constructor as it is loaded.
 */
public final class DecompositionAccess {
  private static volatile @Nullable Function<Triplets, Object> constructor;

  private DecompositionAccess() {}

  /** Installs the constructor. */
  public static void install(Function<Triplets, Object> wrapper) {
    constructor = wrapper;
  }

  /** Returns triplets as an object of that class. */
  public static <D> D wrap(Class<D> type, Triplets triplets) {
    try {
      Class.forName(type.getName(), true, type.getClassLoader());
    } catch (ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
    return type.cast(Objects.requireNonNull(constructor).apply(triplets));
  }
}
