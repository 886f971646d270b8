package dev.svals.svd;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Matrices whose largest values are hard to tell apart. */
enum Spectra {
  /** The normalised adjacency matrix of a random graph: each component has the value 1. */
  GRAPH {
    @Override
    DMatrixRMaj matrix(int rows, int columns, SplittableRandom random) {
      DMatrixRMaj edges = new DMatrixRMaj(rows, rows);
      for (int e = (int) (rows * random.nextDouble(0.3, 3)); e >= 0; e--) {
        int i = random.nextInt(rows);
        int j = random.nextInt(rows);
        edges.set(i, j, 1);
        edges.set(j, i, 1);
      }
      double[] degrees = CommonOps_DDRM.sumRows(edges, null).data;
      Arrays.setAll(
          edges.data,
          k -> edges.data[k] == 0 ? 0 : 1 / Math.sqrt(degrees[k / rows] * degrees[k % rows]));
      return edges;
    }
  },

  /** Up to 40 values in a cluster of any width, at the top or below it. */
  CLUSTER {
    @Override
    DMatrixRMaj matrix(int rows, int columns, SplittableRandom random) {
      int above = random.nextInt(3);
      int size = random.nextInt(2, 40);
      double width = Math.pow(10, -random.nextDouble(1, 17));
      double gap = Math.pow(10, -random.nextDouble(0.3, 3));
      return mixed(
          rows,
          columns,
          random,
          i ->
              i < above
                  ? 2 + i
                  : i < above + size
                      ? 1 - width * random.nextDouble()
                      : (1 - gap) * random.nextDouble());
    }
  },

  /** A few distinct values, each many times. */
  COPIES {
    @Override
    DMatrixRMaj matrix(int rows, int columns, SplittableRandom random) {
      int copies = random.nextInt(2, 12);
      double ratio = random.nextDouble(0.3, 0.99);
      return mixed(rows, columns, random, i -> Math.pow(ratio, Math.floorDiv(i, copies)));
    }
  },

  /** A rank near the number of values that are asked for, with noise of any size. */
  LOW_RANK {
    @Override
    DMatrixRMaj matrix(int rows, int columns, SplittableRandom random) {
      int rank = random.nextInt(1, 14);
      double noise = random.nextBoolean() ? 0 : Math.pow(10, -random.nextDouble(2, 17));
      return mixed(rows, columns, random, i -> (i < rank ? 1 : noise) * random.nextDouble());
    }
  },

  /** Values that fall by up to three decades each. */
  GRADED {
    @Override
    DMatrixRMaj matrix(int rows, int columns, SplittableRandom random) {
      double ratio = Math.pow(10, -random.nextDouble(0.01, 3));
      return mixed(rows, columns, random, i -> Math.pow(ratio, i));
    }
  },

  /** Values that crowd towards the largest, like a power. */
  FLAT_TOP {
    @Override
    DMatrixRMaj matrix(int rows, int columns, SplittableRandom random) {
      double power = random.nextDouble(1, 6);
      double order = Math.min(rows, columns);
      return mixed(rows, columns, random, i -> 1 - Math.pow(i / order, power));
    }
  },

  /** A low-pass filter, with a plateau of values at 1. */
  TOEPLITZ {
    @Override
    DMatrixRMaj matrix(int rows, int columns, SplittableRandom random) {
      double pass = random.nextDouble(0.02, 0.5);
      DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
      Arrays.setAll(
          matrix.data,
          k -> {
            double lag = Math.PI * (k % columns - Math.floorDiv(k, columns));
            return lag == 0 ? pass : Math.sin(pass * lag) / lag;
          });
      return matrix;
    }
  };

  abstract DMatrixRMaj matrix(int rows, int columns, SplittableRandom random);

  /** Returns a matrix with these values, mixed by no rotation, a few, or enough to fill it. */
  static DMatrixRMaj mixed(
      int rows, int columns, SplittableRandom random, IntToDoubleFunction value) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    int order = Math.min(rows, columns);
    for (int i = 0; i < order; i++) {
      matrix.set(order - 1 - i, i, value.applyAsDouble(i));
    }
    int rounds = new int[] {0, 1, 6}[random.nextInt(3)];
    for (int side = 0; side < 2; side++) {
      for (int r = 0; r < rounds * matrix.numRows; r++) {
        int i = random.nextInt(matrix.numRows);
        int other = random.nextInt(matrix.numRows);
        double cosine = random.nextDouble(-1, 1);
        double sine = Math.sqrt(1 - cosine * cosine);
        for (int j = 0; i != other && j < matrix.numCols; j++) {
          double x = matrix.get(i, j);
          matrix.set(i, j, cosine * x + sine * matrix.get(other, j));
          matrix.set(other, j, cosine * matrix.get(other, j) - sine * x);
        }
      }
      matrix = CommonOps_DDRM.transpose(matrix, null);
    }
    return matrix;
  }
}
