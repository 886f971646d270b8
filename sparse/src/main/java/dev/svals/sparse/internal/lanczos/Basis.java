package dev.svals.sparse.internal.lanczos;

import dev.svals.dense.internal.kernels.Dots;
import dev.svals.dense.internal.kernels.Products;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.reflectors.Householder;
import dev.svals.solver.internal.runtime.Span;
import dev.svals.solver.internal.runtime.ThreadTeam;
import dev.svals.sparse.internal.operators.TallOperator;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/** Long orthonormal vectors. Threads take fixed stretches of them, and so change no bit. */
final class Basis {
  /** A stretch of one vector stays in the first-level cache while the others pass by. */
  private static final int STRETCH = 2048;

  private static final int ROTATED_STRETCH = 256;
  private static final int MOST_ROTATED_PARTS = 16;

  /** A vector that keeps this share of its length is orthogonal after one pass (Kahan, Parlett). */
  private static final double KEPT_SHARE = 0.7;

  private static final int MOST_PASSES = 4;

  private final Span entries;
  private final int stretches;
  private final ThreadTeam team;
  private double[][] vectors = {};

  Basis(int length, ThreadTeam team) {
    this.entries = new Span(0, length);
    this.stretches = (length + STRETCH - 1) / STRETCH;
    this.team = team;
  }

  /** Returns a vector, which is zero when first asked for. */
  double[] vector(int k) {
    while (k >= vectors.length) {
      vectors = Arrays.copyOf(vectors, vectors.length + 1);
      vectors[vectors.length - 1] = new double[entries.size()];
    }
    return vectors[k];
  }

  /** Lets two vectors change places. */
  void swap(int k, int other) {
    double[] spare = vector(k);
    vectors[k] = vector(other);
    vectors[other] = spare;
  }

  /** Forgets all but so many first vectors. */
  void truncate(int count) {
    vectors = Arrays.copyOf(vectors, Math.min(count, vectors.length));
  }

  /** Subtracts multiples of the vectors just before one from it, and returns its norm. */
  double subtract(int k, double[] factors) {
    double[][] partial = new double[stretches][k + 1];
    int first = k - factors.length;
    team.forEachFromBothEnds(
        stretches,
        s -> {
          int from = entries.cut(s, stretches);
          int to = entries.cut(s + 1, stretches);
          Rows.subtractAll(vectors[k], factors, vectors, first, new Span(from, to));
          Dots.of(vectors[k], vectors, k, k + 1, from, to, partial[s]);
        });
    return TallOperator.requireFinite(Math.sqrt(Dots.total(partial, k)));
  }

  /**
   * Makes a vector of this norm orthogonal to all before it, and of length 1. Returns the norm that
   * was left of it: if that is 0, a random vector has taken its place.
   */
  double orthonormalize(int k, double norm, SplittableRandom random) {
    double before = norm;
    for (int pass = 0; pass < MOST_PASSES && !Householder.isNegligible(before * before); pass++) {
      double after = k == 0 ? before : subtract(k, project(k));
      if (after > KEPT_SHARE * before) {
        normalize(k, after);
        return after;
      }
      before = after;
    }
    randomize(k, random);
    return 0;
  }

  /** Sets a vector to a random one of length 1 that is orthogonal to all before it. */
  void randomize(int k, SplittableRandom random) {
    Arrays.setAll(vector(k), i -> random.nextDouble(-1, 1));
    orthonormalize(k, subtract(k, new double[0]), random);
  }

  void normalize(int k, double norm) {
    team.forEachFromBothEnds(
        stretches,
        s ->
            Rows.scale(
                vectors[k], 1 / norm, entries.cut(s, stretches), entries.cut(s + 1, stretches)));
  }

  /** Replaces the vectors from one on by their products with so many first columns of a matrix. */
  void rotate(int first, DMatrixRMaj matrix, int count) {
    double[][] factors = new double[Rows.roundUp(matrix.numRows, 3)][Rows.roundUp(count, 3)];
    for (int p = 0; p < matrix.numRows; p++) {
      System.arraycopy(matrix.data, matrix.getIndex(p, 0), factors[p], 0, count);
    }
    int parts = Math.min(MOST_ROTATED_PARTS, stretches);
    team.forEachFromBothEnds(
        parts, p -> rotate(first, matrix.numRows, count, factors, entries.part(p, parts, 1)));
  }

  private void rotate(int first, int used, int count, double[][] factors, Span part) {
    int length = Math.min(ROTATED_STRETCH, part.size());
    double[][] in = Rows.allocate(factors.length, length);
    double[][] out = Rows.allocate(factors[0].length, length);
    for (int from = part.from(); from < part.to(); from += length) {
      int width = Math.min(length, part.to() - from);
      for (int p = 0; p < used; p++) {
        System.arraycopy(vectors[first + p], from, in[p], 0, width);
      }
      Products.update(out, new Span(0, out.length), factors, 0, in, new Span(0, width));
      for (int c = 0; c < count; c++) {
        System.arraycopy(out[c], 0, vectors[first + c], from, width);
        Arrays.fill(out[c], 0);
      }
    }
  }

  /** Returns the products of a vector with all before it. */
  private double[] project(int k) {
    double[][] partial = new double[stretches][k];
    team.forEachFromBothEnds(
        stretches,
        s ->
            Dots.of(
                vectors[k],
                vectors,
                0,
                k,
                entries.cut(s, stretches),
                entries.cut(s + 1, stretches),
                partial[s]));
    double[] products = new double[k];
    Arrays.setAll(products, j -> Dots.total(partial, j));
    return products;
  }
}
