package dev.svals.bounds;

import dev.svals.bounds.internal.entries.DoubleEntries;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.bounds.internal.entries.EntryHolder;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.input.Checks;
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
@SuppressWarnings("exports") // The base class has no member that a caller can reach.
public final class Bidiagonal extends EntryHolder<Bidiagonal> {
  private final DoubleEntries given;

  /** It is solved with the given entries, unless a reduction knows them to more digits. */
  private Bidiagonal(DoubleEntries given, Entries entries) {
    super(entries);
    this.given = given;
  }

  /**
   * Not API.
   *
   * @hidden
   */
  @Override
  // Protected in a final class, so no program can call it. Javadoc does know the tag on a method.
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  protected Bidiagonal solvedWith(Entries precise) {
    return new Bidiagonal(given, precise);
  }

  private static Bidiagonal create(double[] main, double[] off, boolean qdArray) {
    DoubleEntries given = new DoubleEntries(main, off, qdArray);
    return new Bidiagonal(given, given);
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
    return create(main, off, false);
  }

  /** Returns the matrix whose squared entries are q (n of them) and e (n − 1), none negative. */
  public static Bidiagonal ofQdArray(double[] q, double[] e) {
    double[] main = requireNonNegative(finiteCopy(q, "q"), "q");
    double[] off = requireNonNegative(finiteCopy(e, "e"), "e");
    requireLength(off, "e", Math.max(0, main.length - 1));
    return create(main, off, true);
  }

  /** Returns the number of rows, which is the number of singular values. */
  public int order() {
    return given.main().length;
  }

  /** Returns whether the matrix has one column more than it has rows. */
  public boolean isWide() {
    return given.isWide();
  }

  /** Returns whether it was given as a qd array, so that {@link #q} and {@link #e} are exact. */
  public boolean isQdArray() {
    return given.squared();
  }

  /** Returns b[i], counted from 0. */
  public double diagonal(int i) {
    return isQdArray() ? Math.sqrt(given.main()[i]) : given.main()[i];
  }

  /** Returns c[i], counted from 0. */
  public double superdiagonal(int i) {
    return isQdArray() ? Math.sqrt(given.off()[i]) : given.off()[i];
  }

  /** Returns b[i]², which may overflow or underflow. */
  public double q(int i) {
    return given.q(i);
  }

  /** Returns c[i]², which may overflow or underflow. */
  public double e(int i) {
    return given.e(i);
  }

  /**
   * Equal matrices give the same results: the low-order parts that a reduction in double-double
   * keeps with the entries count too.
   */
  @Override
  @SuppressWarnings("exports") // The annotation is not needed at run time.
  public boolean equals(@Nullable Object other) {
    return other instanceof Bidiagonal that
        && isQdArray() == that.isQdArray()
        && Arrays.equals(given.main(), that.given.main())
        && Arrays.equals(given.off(), that.given.off())
        && Objects.equals(precise(), that.precise());
  }

  @Override
  public int hashCode() {
    return Objects.hash(isQdArray(), Arrays.hashCode(given.main()), Arrays.hashCode(given.off()));
  }

  @Override
  public String toString() {
    return "Bidiagonal[" + order() + " x " + (isWide() ? order() + 1 : order()) + "]";
  }

  private @Nullable WideEntries precise() {
    return Entries.of(this) instanceof WideEntries wide ? wide : null;
  }

  private static Bidiagonal square(double[] diagonal, double[] offDiagonal, String offName) {
    double[] main = finiteCopy(diagonal, "diagonal");
    double[] off = finiteCopy(offDiagonal, offName);
    requireLength(off, offName, Math.max(0, main.length - 1));
    return create(main, off, false);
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
