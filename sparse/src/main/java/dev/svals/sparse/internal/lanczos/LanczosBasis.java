package dev.svals.sparse.internal.lanczos;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.BlockDots;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.sparse.internal.matrices.Operator;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/**
 * The orthonormal Lanczos basis, with full reorthogonalization by iterated block Gram–Schmidt.
 * Threads take fixed row blocks, and so change no bit.
 */
final class LanczosBasis {
  /**
   * A row block of three vectors stays in the first-level cache while the other vectors are read.
   */
  private static final int BLOCK_ROWS = 1024;

  /** The doubles in a cache line. */
  private static final int LINE = 8;

  private static final int ROTATED_ROWS = 256;
  private static final int MOST_ROTATED_PARTS = 16;

  /**
   * A vector that keeps this fraction of its length is orthogonal after one pass (Kahan, Parlett).
   */
  private static final double RETAINED_FRACTION = 0.7;

  /** One that still shrinks after this many passes lies in the span of the others. */
  private static final int MOST_PASSES = 3;

  private static final int WIDTH = Operator.WIDTH;

  private final Span entries;
  private final int rowBlocks;
  private final ThreadTeam team;
  private final SplittableRandom random = new SplittableRandom(1);
  private double[][] vectors = {};

  LanczosBasis(int length, ThreadTeam team) {
    this.entries = new Span(0, length);
    this.rowBlocks = (length + BLOCK_ROWS - 1) / BLOCK_ROWS;
    this.team = team;
  }

  /** Returns a vector, which is zero when first asked for. */
  double[] vector(int k) {
    while (k >= vectors.length) {
      vectors = Arrays.copyOf(vectors, vectors.length + 1);
      vectors[vectors.length - 1] = Rows.allocate(entries.size());
    }
    return vectors[k];
  }

  /** Returns three vectors, from one on. */
  double[][] block(int k) {
    return new double[][] {vector(k), vector(k + 1), vector(k + 2)};
  }

  /** Swaps two vectors. */
  void swap(int k, int other) {
    vector(Math.max(k, other));
    double[] spare = vectors[k];
    vectors[k] = vectors[other];
    vectors[other] = spare;
  }

  /** Forgets all but this many leading vectors. */
  void truncate(int count) {
    vectors = Arrays.copyOf(vectors, Math.min(count, vectors.length));
  }

  /** Fills a vector with random numbers, to a length of about 1. */
  void randomize(int k) {
    double[] x = vector(k);
    double most = Math.sqrt(3.0 / entries.size());
    for (int i = 0; i < entries.size(); i++) {
      x[i] = random.nextDouble(-most, most);
    }
  }

  /**
   * Makes the block at k orthogonal to all vectors before it, and orthonormal. Where nothing is
   * left of a vector a random one takes its place, and past the dimension of the space a zero one.
   *
   * @param near the first of the earlier vectors that make up much of it
   * @param width how many of its vectors are used; the others are set to zero
   * @return the old block in the new basis: entry 3·i + c is the coefficient of vector i in its
   *     vector c
   */
  double[] orthonormalize(int k, int near, int width) {
    double[] coefficients = new double[WIDTH * (k + WIDTH)];
    for (int c = 0; c < WIDTH; c++) {
      if (c < width) {
        coefficients[WIDTH * (k + c) + c] = 1;
      } else {
        Arrays.fill(vector(k + c), 0);
      }
    }
    for (int pass = 0; ; pass++) {
      double[] step = project(k, pass == 0 ? near : 0);
      boolean settled = factor(k, width, step, pass);
      // The old block is Q·coefficients, and its own part has just been expressed anew.
      double[] own = Arrays.copyOfRange(coefficients, WIDTH * k, coefficients.length);
      Arrays.fill(coefficients, WIDTH * k, coefficients.length, 0);
      for (int at = 0; at < coefficients.length; at++) {
        int c = at % WIDTH;
        for (int d = 0; d < WIDTH; d++) {
          coefficients[at] += step[at - c + d] * own[WIDTH * d + c];
        }
      }
      if (settled && pass > 0) {
        for (int past = Math.max(k, entries.size()); past < k + WIDTH; past++) {
          Arrays.fill(vectors[past], 0);
          Arrays.fill(coefficients, WIDTH * past, WIDTH * (past + 1), 0);
        }
        return coefficients;
      }
    }
  }

  /**
   * Projects the vectors from {@code first} to k − 1 out of the block at k, and returns the
   * coefficients.
   */
  private double[] project(int k, int first) {
    double[][] block = block(k);
    double[] coefficients = new double[WIDTH * (k + WIDTH)];
    if (first == k) {
      return coefficients;
    }
    dots(new Span(first, k), block, coefficients);
    double[][] earlier = new double[Rows.roundUp(k - first, WIDTH)][];
    double[][] factors = new double[earlier.length][WIDTH];
    for (int p = 0; p < earlier.length; p++) {
      earlier[p] = vectors[Math.min(k - 1, first + p)];
      for (int c = 0; c < WIDTH; c++) {
        factors[p][c] = Rows.flushed(-coefficients[WIDTH * (first + p) + c]);
      }
    }
    team.forEachFromBothEnds(
        rowBlocks, s -> Gemm.update(block, new Span(0, WIDTH), factors, 0, earlier, rowBlock(s)));
    return coefficients;
  }

  /**
   * Gram and Schmidt within a block. Returns whether each vector has retained most of its length 1.
   */
  private boolean factor(int k, int width, double[] coefficients, int pass) {
    boolean settled = true;
    double[] products = new double[coefficients.length];
    for (int c = 0; c < width; c++) {
      double[] x = vectors[k + c];
      int at = WIDTH * (k + c);
      if (k + c >= entries.size()) {
        // The basis is complete; this vector stays until it is projected out entirely.
        coefficients[at + c] = 1;
        continue;
      }
      dots(new Span(k + c, k + c + 1), block(k), products);
      double squares = products[at + c];
      if (Norms.isNegligible(squares)
          || (pass % MOST_PASSES == MOST_PASSES - 1
              && squares < RETAINED_FRACTION * RETAINED_FRACTION)) {
        randomize(k + c);
        settled = false;
        continue;
      }
      double norm = Math.sqrt(squares);
      settled &= norm > RETAINED_FRACTION && norm < 1 / RETAINED_FRACTION;
      coefficients[at + c] = norm;
      for (int later = c + 1; later < WIDTH; later++) {
        coefficients[at + later] = products[at + later] / norm;
      }
      int own = c;
      team.forEachFromBothEnds(
          rowBlocks,
          s -> {
            Span part = rowBlock(s);
            Rows.scale(x, 1 / norm, part.from(), part.to());
            for (int later = own + 1; later < WIDTH; later++) {
              Rows.addMultiple(
                  vectors[k + later], -coefficients[at + later], x, part.from(), part.to());
            }
          });
    }
    return settled;
  }

  /**
   * Sets entry 3·i + c to the product of vector i with vector c of a block, for the i of a span.
   */
  private void dots(Span which, double[][] block, double[] products) {
    double[][] partial = new double[rowBlocks][WIDTH * which.size()];
    double[][] rows = Arrays.copyOfRange(vectors, which.from(), which.to());
    team.forEachFromBothEnds(
        rowBlocks,
        s -> {
          Span part = rowBlock(s);
          if (rows.length == 1) {
            Dots.of(rows[0], block, 0, WIDTH, part.from(), part.to(), partial[s]);
          } else {
            BlockDots.of(rows, new Span(0, rows.length), block, part, partial[s]);
          }
        });
    for (int at = 0; at < WIDTH * which.size(); at++) {
      products[WIDTH * which.from() + at] = Dots.total(partial, at);
    }
  }

  private Span rowBlock(int s) {
    return entries.part(s, rowBlocks, LINE);
  }

  /**
   * Replaces the vectors from one on by their products with this many leading columns of a matrix.
   */
  void rotate(int first, DMatrixRMaj matrix, int count) {
    double[][] factors = new double[Rows.roundUp(matrix.numRows, 3)][Rows.roundUp(count, 3)];
    for (int p = 0; p < matrix.numRows; p++) {
      System.arraycopy(matrix.data, matrix.getIndex(p, 0), factors[p], 0, count);
    }
    int parts = Math.min(MOST_ROTATED_PARTS, rowBlocks);
    team.forEachFromBothEnds(
        parts, p -> rotate(first, matrix.numRows, count, factors, entries.part(p, parts, 1)));
  }

  private void rotate(int first, int used, int count, double[][] factors, Span part) {
    int length = Math.min(ROTATED_ROWS, part.size());
    double[][] in = Rows.allocate(factors.length, length);
    double[][] out = Rows.allocate(factors[0].length, length);
    for (int from = part.from(); from < part.to(); from += length) {
      int width = Math.min(length, part.to() - from);
      for (int p = 0; p < used; p++) {
        System.arraycopy(vectors[first + p], from, in[p], 0, width);
      }
      Gemm.update(out, new Span(0, out.length), factors, 0, in, new Span(0, width));
      for (int c = 0; c < count; c++) {
        System.arraycopy(out[c], 0, vectors[first + c], from, width);
        Arrays.fill(out[c], 0);
      }
    }
  }
}
