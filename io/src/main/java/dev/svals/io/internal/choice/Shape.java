package dev.svals.io.internal.choice;

import dev.svals.io.internal.limits.Failure;
import java.util.Arrays;

/** The dimensions of an array, and how its format divides it into matrices. */
public final class Shape {
  private static final String PAGE = "(:,:,";

  /** As many digits as always fit a long. */
  private static final int MOST_DIGITS = 18;

  private final long[] sides;
  private final long rows;
  private final long columns;

  /** The axes along which matrices are stacked, the one that changes fastest last. */
  private final long[] stacked;

  private final boolean paged;

  private Shape(long[] sides, long rows, long columns, long[] stacked, boolean paged) {
    this.sides = sides;
    this.rows = rows;
    this.columns = columns;
    this.stacked = stacked;
    this.paged = paged;
  }

  /**
   * Returns a shape by NumPy's convention: matrices in the last two axes, and a vector as a column.
   */
  public static Shape ofStack(long... sides) {
    int axes = sides.length;
    return axes <= 2
        ? ofLayer(sides)
        : new Shape(sides, sides[axes - 2], sides[axes - 1], Arrays.copyOf(sides, axes - 2), false);
  }

  /** Returns the shape of a model's layer: one matrix, of the first axis by all the rest. */
  public static Shape ofLayer(long... sides) {
    return new Shape(
        sides, sides.length == 0 ? 1 : sides[0], product(sides, 1), new long[0], false);
  }

  /** Returns a shape of at least two axes by MATLAB's convention: matrices in the first two. */
  public static Shape ofPages(long... sides) {
    long[] stacked = new long[sides.length - 2];
    for (int k = 0; k < stacked.length; k++) {
      stacked[k] = sides[sides.length - 1 - k];
    }
    return new Shape(sides, sides[0], sides[1], stacked, true);
  }

  /** Returns the product of the sides from one on, or the largest long if it is larger. */
  private static long product(long[] sides, int from) {
    long product = 1;
    for (int k = from; k < sides.length; k++) {
      product =
          sides[k] > 0 && product > Long.MAX_VALUE / sides[k] ? Long.MAX_VALUE : product * sides[k];
    }
    return product;
  }

  /** Returns the rows of each matrix. */
  public long rows() {
    return rows;
  }

  /** Returns the columns of each matrix. */
  public long columns() {
    return columns;
  }

  /** Returns the entries of the whole array, or the largest long if they are more. */
  public long entries() {
    return product(sides, 0);
  }

  /** Returns whether the array is a stack of matrices. */
  public boolean isStack() {
    return stacked.length > 0;
  }

  /** Returns how many matrices it holds: none if it is empty, a scalar or a vector. */
  public long matrices() {
    boolean thin = paged ? rows == 1 || columns == 1 : sides.length < 2;
    return thin || entries() == 0 ? 0 : slices();
  }

  /** Refuses an empty array. */
  void requireEntries() {
    if (entries() == 0) {
      throw new Failure("the array is empty: " + this);
    }
  }

  /** Returns how many slices it has, of whatever shape. */
  long slices() {
    return product(stacked, 0);
  }

  /** Returns what follows the name of a stack in that of a slice: [1,2] or (:,:,3). */
  String suffix(long slice) {
    StringBuilder text = new StringBuilder();
    long rest = slice;
    for (int k = stacked.length - 1; k >= 0; k--) {
      long side = Math.max(1, stacked[k]);
      if (paged) {
        text.append(rest % side + 1).append(k == 0 ? ')' : ',');
      } else {
        text.insert(0, k == stacked.length - 1 ? ']' : ',').insert(0, rest % side);
      }
      rest /= side;
    }
    return text.insert(0, paged ? PAGE : "[").toString();
  }

  /** Returns the suffixes of the first and the last slice, after a name, for a message. */
  String range(String name) {
    return name + suffix(0) + (slices() > 1 ? " to " + name + suffix(slices() - 1) : "");
  }

  /** Returns the index of the slice with this suffix, in which blanks are ignored, or −1. */
  long slice(String suffix) {
    String text = suffix.replace(" ", "");
    String open = paged ? PAGE : "[";
    if (!text.startsWith(open) || !text.endsWith(paged ? ")" : "]")) {
      return -1;
    }
    String[] indices = text.substring(open.length(), text.length() - 1).split(",", -1);
    if (indices.length != stacked.length || entries() == Long.MAX_VALUE) {
      return -1;
    }
    long slice = 0;
    for (int k = 0; k < stacked.length; k++) {
      String digits = indices[paged ? stacked.length - 1 - k : k];
      long index =
          digits.matches("\\d{1," + MOST_DIGITS + "}")
              ? Long.parseLong(digits) - (paged ? 1 : 0)
              : -1;
      if (index < 0 || index >= stacked[k]) {
        return -1;
      }
      slice = slice * stacked[k] + index;
    }
    return slice;
  }

  /** Returns where in a name the suffix of a slice starts, or −1. */
  static int suffixAt(String name) {
    return name.endsWith("]")
        ? name.lastIndexOf('[')
        : name.endsWith(")") ? name.lastIndexOf('(') : -1;
  }

  /** Returns the number of axes. */
  int axes() {
    return sides.length;
  }

  /** Returns the sides as a message gives them: 5 x 3 x 2. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (long side : sides.length < 2 ? new long[] {rows, columns} : sides) {
      text.append(text.length() == 0 ? "" : " x ").append(side);
    }
    return text.toString();
  }
}
