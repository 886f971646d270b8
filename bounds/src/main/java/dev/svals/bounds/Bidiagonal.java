package dev.svals.bounds;

import dev.svals.bounds.internal.entries.BidiagonalAccess;
import dev.svals.bounds.internal.entries.Checks;
import dev.svals.bounds.internal.entries.DoubleEntries;
import dev.svals.bounds.internal.entries.Entries;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable upper bidiagonal matrix B, with diagonal b and superdiagonal c.
 *
 * <pre>{@code
 * Bidiagonal matrix = Bidiagonal.of(new double[] {1, 2, 3}, new double[] {1, 1});
 * }</pre>
 *
 * <p>It is given by its entries or by its qd array (q = b², e = c²), and keeps the given form
 * exactly. Factories copy their arguments, and throw {@link IllegalArgumentException} naming any
 * entry that is NaN or infinite.
 */
public final class Bidiagonal {
  static {
    BidiagonalAccess.install(
        new BidiagonalAccess() {
          @Override
          protected Entries open(Object matrix) {
            return ((Bidiagonal) matrix).entries;
          }
        });
  }

  private final Entries entries;
  private final double[] main;
  private final double[] off;
  private final boolean qdArray;

  private Bidiagonal(double[] main, double[] off, boolean qdArray) {
    this.entries = new DoubleEntries(main, off, qdArray);
    this.main = main;
    this.off = off;
    this.qdArray = qdArray;
  }

  /** Returns the n × n matrix with these n diagonal and n − 1 superdiagonal entries. */
  public static Bidiagonal of(double[] diagonal, double[] superdiagonal) {
    return square(diagonal, superdiagonal, "superdiagonal");
  }

  /** Returns the transpose of a lower bidiagonal matrix, which has the same singular values. */
  public static Bidiagonal ofLower(double[] diagonal, double[] subdiagonal) {
    return square(diagonal, subdiagonal, "subdiagonal");
  }

  /**
   * Returns the n × (n + 1) matrix with n entries on each diagonal. It is also the transpose of an
   * (n + 1) × n lower bidiagonal matrix.
   */
  public static Bidiagonal ofWide(double[] diagonal, double[] superdiagonal) {
    double[] main = finiteCopy(diagonal, "diagonal");
    double[] off = finiteCopy(superdiagonal, "superdiagonal");
    requireLength(off, "superdiagonal", main.length);
    return new Bidiagonal(main, off, false);
  }

  /** Returns the matrix whose squared entries are q (n of them) and e (n − 1), none negative. */
  public static Bidiagonal ofQdArray(double[] q, double[] e) {
    double[] main = requireNonNegative(finiteCopy(q, "q"), "q");
    double[] off = requireNonNegative(finiteCopy(e, "e"), "e");
    requireLength(off, "e", Math.max(0, main.length - 1));
    return new Bidiagonal(main, off, true);
  }

  /** Returns the number of rows, which is the number of singular values. */
  public int order() {
    return main.length;
  }

  /** Returns whether the matrix has one column more than it has rows. */
  public boolean isWide() {
    return entries.isWide();
  }

  /** Returns whether {@link #q} and {@link #e} are the exact form, rather than the entries. */
  public boolean isQdArray() {
    return qdArray;
  }

  /** Returns b[i], counted from 0. */
  public double diagonal(int i) {
    return qdArray ? Math.sqrt(main[i]) : main[i];
  }

  /** Returns c[i], counted from 0. */
  public double superdiagonal(int i) {
    return qdArray ? Math.sqrt(off[i]) : off[i];
  }

  /** Returns b[i]², which may overflow or underflow. */
  public double q(int i) {
    return entries.q(i);
  }

  /** Returns c[i]², which may overflow or underflow. */
  public double e(int i) {
    return entries.e(i);
  }

  @Override
  @SuppressWarnings("exports") // The annotation is not needed at run time.
  public boolean equals(@Nullable Object other) {
    return other instanceof Bidiagonal that
        && qdArray == that.qdArray
        && Arrays.equals(main, that.main)
        && Arrays.equals(off, that.off);
  }

  @Override
  public int hashCode() {
    return Objects.hash(qdArray, Arrays.hashCode(main), Arrays.hashCode(off));
  }

  @Override
  public String toString() {
    return "Bidiagonal[" + order() + " x " + (isWide() ? order() + 1 : order()) + "]";
  }

  private static Bidiagonal square(double[] diagonal, double[] offDiagonal, String offName) {
    double[] main = finiteCopy(diagonal, "diagonal");
    double[] off = finiteCopy(offDiagonal, offName);
    requireLength(off, offName, Math.max(0, main.length - 1));
    return new Bidiagonal(main, off, false);
  }

  private static double[] finiteCopy(double[] entries, String name) {
    return Checks.requireFinite(Checks.requirePresent(entries, name).clone(), name);
  }

  private static double[] requireNonNegative(double[] entries, String name) {
    for (int i = 0; i < entries.length; i++) {
      if (entries[i] < 0) {
        throw new IllegalArgumentException(name + "[" + i + "] is negative: " + entries[i]);
      }
    }
    return entries;
  }

  private static void requireLength(double[] entries, String name, int length) {
    if (entries.length != length) {
      throw new IllegalArgumentException(
          name + " has length " + entries.length + " but must have length " + length);
    }
  }
}
