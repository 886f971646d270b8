package dev.svals.sparse.internal.blocks;

import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.IndexSet;
import java.util.Arrays;

/**
 * The independent blocks of a sparse matrix: the connected components of the bipartite graph of its
 * rows and columns, found by union–find. A row or column of zeros is in no block.
 */
public final class DiagonalBlocks {
  final CompressedMatrix matrix;
  final int height;
  private final int count;
  private final Groups rows;
  private final Groups columns;

  /** Rows or columns, sorted by their blocks. */
  private static final class Groups {
    final int[] starts;
    final int[] members;

    /** The position of each within its block. */
    final int[] positions;

    /** Takes the block of each, or −1. */
    Groups(int[] blockOf, int count) {
      starts = new int[count + 1];
      positions = new int[blockOf.length];
      for (int i = 0; i < blockOf.length; i++) {
        positions[i] = blockOf[i] < 0 ? -1 : starts[blockOf[i] + 1]++;
      }
      for (int block = 0; block < count; block++) {
        starts[block + 1] += starts[block];
      }
      members = new int[starts[count]];
      for (int i = 0; i < blockOf.length; i++) {
        if (blockOf[i] >= 0) {
          members[starts[blockOf[i]] + positions[i]] = i;
        }
      }
    }

    IndexSet of(int block) {
      return new IndexSet(
          positions.length, Arrays.copyOfRange(members, starts[block], starts[block + 1]));
    }

    int size(int block) {
      return starts[block + 1] - starts[block];
    }
  }

  /** Finds the blocks of the matrix with these sorted columns and this many rows. */
  public DiagonalBlocks(CompressedMatrix matrix, int height) {
    this.matrix = matrix;
    this.height = height;
    // Each column is joined to the first one that shares a row with it. A root is its tree's least.
    int[] parent = new int[matrix.count()];
    int[] firstInRow = new int[height];
    Arrays.fill(parent, -1);
    Arrays.fill(firstInRow, -1);
    for (int j = 0; j < parent.length; j++) {
      int own = j;
      for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
        if (matrix.values()[k] != 0) {
          int i = matrix.indices()[k];
          parent[own] = own;
          firstInRow[i] = firstInRow[i] < 0 ? j : firstInRow[i];
          int other = root(parent, firstInRow[i]);
          parent[Math.max(own, other)] = Math.min(own, other);
          own = Math.min(own, other);
        }
      }
    }
    int[] blockOf = new int[parent.length];
    int found = 0;
    for (int j = 0; j < parent.length; j++) {
      blockOf[j] = parent[j] < 0 ? -1 : parent[j] == j ? found++ : blockOf[parent[j]];
    }
    Arrays.setAll(firstInRow, i -> firstInRow[i] < 0 ? -1 : blockOf[firstInRow[i]]);
    count = found;
    rows = new Groups(firstInRow, count);
    columns = new Groups(blockOf, count);
  }

  /** Returns the number of blocks. */
  public int count() {
    return count;
  }

  IndexSet rows(int block) {
    return rows.of(block);
  }

  IndexSet columns(int block) {
    return columns.of(block);
  }

  /** Returns a block's rows and columns together. */
  long extent(int block) {
    return (long) rows.size(block) + columns.size(block);
  }

  /** Returns the columns of a block. */
  CompressedMatrix extract(int block) {
    IndexSet own = columns(block);
    if (own.isAll() && rows.size(block) == height) {
      return matrix;
    }
    int most = 0;
    for (int p = 0; p < own.size(); p++) {
      most += matrix.starts()[own.get(p) + 1] - matrix.starts()[own.get(p)];
    }
    CompressedMatrix part =
        new CompressedMatrix(own.size(), new int[own.size() + 1], new int[most], new double[most]);
    for (int p = 0, at = 0; p < own.size(); p++) {
      for (int k = matrix.starts()[own.get(p)]; k < matrix.starts()[own.get(p) + 1]; k++) {
        if (matrix.values()[k] != 0) {
          part.indices()[at] = rows.positions[matrix.indices()[k]];
          part.values()[at++] = matrix.values()[k];
        }
      }
      part.starts()[p + 1] = at;
    }
    return part;
  }

  /** Returns for each block the largest of some numbers, one for each column, that are its own. */
  double[] maxima(double[] ofColumns) {
    double[] maxima = new double[count];
    for (int block = 0; block < count; block++) {
      for (int p = columns.starts[block]; p < columns.starts[block + 1]; p++) {
        maxima[block] = Math.max(maxima[block], ofColumns[columns.members[p]]);
      }
    }
    return maxima;
  }

  private static int root(int[] parent, int column) {
    int j = column;
    while (parent[j] != j) {
      parent[j] = parent[parent[j]];
      j = parent[j];
    }
    return j;
  }
}
