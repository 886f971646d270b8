package dev.svals.sparse.internal.lanczos;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.View;
import dev.svals.solver.Options;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.TallOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;

/**
 * Block Lanczos with thick restarts (Wu and Simon) on the matrix M of a {@link ChebyshevFilter},
 * orthogonal to the locked vectors. It maintains M·V = V·T + N·R·Eᵀ, where N is the next block and
 * E picks the last.
 */
final class BlockLanczos {
  private static final int WIDTH = Operator.WIDTH;

  final ChebyshevFilter filter;
  final MissProbability misses;

  /** The vectors of a block that are used. A run finds no more copies of a value than that. */
  final int width;

  private final TallOperator a;
  private final LanczosBasis basis;
  private final int locked;
  private final ThreadTeam team;
  private final double[][] blocks;

  /** Column j of T, down to its diagonal. */
  private final List<double[]> projected = new ArrayList<>();

  /** R, row after row. */
  private double[] coupling = {};

  /**
   * The first vector of the last block, and the first along which the next product has a large
   * component.
   */
  private int last;

  private int near;

  /** Starts from the block after the locked vectors of a basis. */
  BlockLanczos(
      TallOperator a,
      ChebyshevFilter filter,
      LanczosBasis basis,
      int locked,
      int width,
      ThreadTeam team) {
    this.a = a;
    this.filter = filter;
    this.basis = basis;
    this.locked = locked;
    this.width = width;
    this.team = team;
    misses = new MissProbability(a.columns, width);
    blocks = new double[filter.degree == 1 ? 2 : 4][WIDTH * a.columns];
    basis.orthonormalize(locked, 0, width);
  }

  /** Returns the order of T. */
  int size() {
    return projected.size();
  }

  /** Returns whether the vectors span all that is not locked, so that T has every value. */
  boolean isExhausted() {
    return locked + size() == a.columns;
  }

  /** Adds a block to V. */
  void step() {
    last = size();
    int count = Math.min(width, a.columns - locked - last);
    int next = locked + last + count;
    Operator.join(basis.block(locked + last), blocks[0], 0, a.columns);
    filter.apply(a, blocks, team);
    a.requireFinite(Rows.largest(blocks[1], 0, blocks[1].length));
    Operator.split(blocks[1], basis.block(next), 0, a.columns);
    double[] coefficients = basis.orthonormalize(next, locked + near, width);
    double[] diagonal = new double[count];
    double[] diagonalOfR = new double[count];
    for (int c = 0; c < count; c++) {
      double[] column = new double[last + c + 1];
      for (int i = 0; i < column.length; i++) {
        column[i] = coefficients[WIDTH * (locked + i) + c];
      }
      projected.add(column);
      diagonal[c] = column[last + c];
      diagonalOfR[c] = coefficients[WIDTH * (next + c) + c];
    }
    misses.step(diagonal, diagonalOfR);
    coupling = Arrays.copyOfRange(coefficients, WIDTH * next, coefficients.length);
    near = last;
  }

  /** Returns the eigenpairs of T. It is positive semidefinite, so they are singular triplets. */
  RitzPairs ritz(Options options) {
    int n = size();
    View t =
        new View(n, n) {
          @Override
          public double get(int i, int j) {
            return i <= j ? projected.get(j)[i] : projected.get(i)[j];
          }
        };
    Triplets pairs = Decomposer.decompose(t, DenseRequest.ofVectors(options, false));
    DMatrixRMaj vectors = Objects.requireNonNull(pairs.v());
    double[][] couplings = new double[n][WIDTH];
    for (int i = 0; i < n; i++) {
      for (int r = 0; r < WIDTH; r++) {
        for (int c = 0; last + c < n; c++) {
          couplings[i][r] += coupling[WIDTH * r + c] * vectors.get(last + c, i);
        }
      }
    }
    return new RitzPairs(pairs.values(), couplings, vectors);
  }

  /** Makes this many leading combinations of V the vectors after the locked. */
  void extract(DMatrixRMaj combinations, int count) {
    if (count > 0) {
      basis.rotate(locked, combinations, count);
    }
  }

  /** Shrinks V to this many leading Ritz vectors, from which the iteration continues. */
  void restart(RitzPairs ritz, int count) {
    extract(ritz.vectors(), count);
    for (int c = 0; c < WIDTH; c++) {
      basis.swap(locked + count + c, locked + size() + c);
    }
    misses.discard(Arrays.copyOfRange(ritz.eigenvalues(), count, size()));
    projected.clear();
    for (int j = 0; j < count; j++) {
      double[] column = new double[j + 1];
      column[j] = ritz.eigenvalues()[j];
      projected.add(column);
    }
    near = 0;
  }
}
