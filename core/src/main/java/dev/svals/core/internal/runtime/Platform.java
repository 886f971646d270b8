package dev.svals.core.internal.runtime;

import dev.svals.core.internal.arithmetic.Exact;
import jdk.incubator.vector.VectorShape;

/** Detects FMA and the Vector API. */
public final class Platform {
  /** Whether {@code Math.fma} is a single instruction. Without one it is emulated, very slowly. */
  public static final boolean HAS_FMA = fmaKeepsPayload();

  private Platform() {}

  /** Returns the doubles in a vector, or 0 without the Vector API. */
  public static int lanes() {
    return Lanes.COUNT;
  }

  /** Returns a·b − c for a c that is within a rounding or two of the product. */
  public static double excess(double a, double b, double c) {
    return HAS_FMA ? Math.fma(a, b, -c) : (a * b - c) + Exact.productError(a, b, a * b);
  }

  /**
   * The instruction propagates the payload of a NaN, and the JDK's emulation returns the canonical
   * NaN. Asking the JVM for its flag would add some 50 ms to a first call.
   */
  private static boolean fmaKeepsPayload() {
    long marked = Double.doubleToRawLongBits(Double.NaN) | 1;
    return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 1)) == marked;
  }

  private static int countLanes() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, Platform.class.getClassLoader());
      return Preferred.length();
    } catch (ClassNotFoundException | LinkageError absent) {
      return 0;
    }
  }

  /** Looks for the Vector API on first use. */
  private static final class Lanes {
    static final int COUNT = countLanes();
  }

  /** A class of its own, as the others must load without the module. */
  private static final class Preferred {
    static int length() {
      return VectorShape.preferredShape().vectorBitSize() / Double.SIZE;
    }
  }

  /** Returns sum + a·b, fused where that is fast. */
  public static double plusProduct(double sum, double a, double b) {
    return HAS_FMA ? Math.fma(a, b, sum) : sum + a * b;
  }
}
