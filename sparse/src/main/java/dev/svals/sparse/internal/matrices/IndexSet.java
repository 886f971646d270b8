package dev.svals.sparse.internal.matrices;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Some of the row or column indices of a matrix, ascending. Time and memory follow their number,
 * and not the dimension.
 */
public final class IndexSet {
  private final int dimension;
  private final int[] members;

  /** Takes ascending indices below a dimension. */
  public IndexSet(int dimension, int[] members) {
    this.dimension = dimension;
    this.members = members;
  }

  /** Returns all indices below a dimension. */
  public static IndexSet all(int dimension) {
    return new IndexSet(dimension, IntStream.range(0, dimension).toArray());
  }

  /** Returns the indices that occur among the first so many of a list. */
  static IndexSet of(int dimension, int[] list, int length) {
    if (dimension <= length) {
      boolean[] occurs = new boolean[dimension];
      for (int k = 0; k < length; k++) {
        occurs[list[k]] = true;
      }
      return new IndexSet(
          dimension, IntStream.range(0, dimension).filter(i -> occurs[i]).toArray());
    }
    int[] sorted = Arrays.copyOf(list, length);
    Arrays.sort(sorted);
    int count = 0;
    for (int index : sorted) {
      if (count == 0 || sorted[count - 1] != index) {
        sorted[count++] = index;
      }
    }
    return new IndexSet(dimension, Arrays.copyOf(sorted, count));
  }

  /** Returns the number of rows or columns of the matrix. */
  public int dimension() {
    return dimension;
  }

  /** Returns the number of members. */
  public int size() {
    return members.length;
  }

  /** Returns whether every index is a member. */
  public boolean isAll() {
    return members.length == dimension;
  }

  /** Returns the member at a position. */
  public int get(int position) {
    return members[position];
  }

  /** Returns the position of an index, or a negative number if it is no member. */
  public int positionOf(int index) {
    return isAll() ? index : Arrays.binarySearch(members, index);
  }

  /** Returns the positions of the first so many members in a list. It may be the list itself. */
  int[] positionsOf(int[] list, int length) {
    if (isAll()) {
      return list;
    }
    int[] positions = new int[length];
    if (dimension <= length) {
      int[] table = new int[dimension];
      for (int p = 0; p < members.length; p++) {
        table[members[p]] = p;
      }
      Arrays.setAll(positions, k -> table[list[k]]);
    } else {
      Arrays.setAll(positions, k -> positionOf(list[k]));
    }
    return positions;
  }

  /** Returns the first indices that are no members, up to this many. */
  public int[] absent(int most) {
    return IntStream.range(0, dimension).filter(i -> positionOf(i) < 0).limit(most).toArray();
  }

  /** Returns these indices, and as many of the first others as make up a size. */
  IndexSet paddedTo(int size) {
    if (size <= members.length || isAll()) {
      return this;
    }
    if (size >= dimension) {
      return all(dimension);
    }
    IntStream added = Arrays.stream(absent(size - members.length));
    return new IndexSet(
        dimension, IntStream.concat(Arrays.stream(members), added).sorted().toArray());
  }

  /** Returns a matrix of zeros for so many vectors of a length, unless no array can hold them. */
  public static DMatrixRMaj vectors(int length, int count) {
    if ((long) length * count > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          count + " vectors of length " + length + " are more than a matrix can hold");
    }
    return new DMatrixRMaj(length, count);
  }

  /** Returns a matrix with the leading rows of another at these indices, and zeros elsewhere. */
  public DMatrixRMaj scatter(DMatrixRMaj rows) {
    return scatter(rows, new double[rows.numCols]);
  }

  /** The same with a given row elsewhere. */
  public DMatrixRMaj scatter(DMatrixRMaj rows, double[] elsewhere) {
    if (isAll()) {
      return rows;
    }
    int width = rows.numCols;
    DMatrixRMaj whole = vectors(dimension, width);
    for (int i = 0, p = 0; i < dimension; i++) {
      boolean member = p < members.length && members[p] == i;
      System.arraycopy(
          member ? rows.data : elsewhere, member ? width * p++ : 0, whole.data, width * i, width);
    }
    return whole;
  }
}
