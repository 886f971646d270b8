package dev.svals.sparse.internal.lanczos;

import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.solver.Options;
import dev.svals.sparse.internal.operators.TallOperator;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Golub–Kahan steps from one start vector, with thick restarts (Baglama and Reichel), on what a
 * matrix does outside some locked right vectors. They keep A·V = U·B, where B is bidiagonal but for
 * one column after a restart, and Aᵀ·U = V·Bᵀ + β·v·e_lastᵀ.
 */
final class Lanczos {
  private final TallOperator a;
  private final Basis right;
  private final Basis left;
  private final SplittableRandom random;
  private final int locked;
  private final DMatrixRMaj b;

  /** How far from orthogonal a left vector may be, in ε, before it is made orthogonal again. */
  private final double allowedDrift;

  /** What the next left vector loses to those just before it. */
  private double[] coupling = {};

  /** A bound of how far from orthogonal the last left vector is; none at a start. */
  private double drift = Double.POSITIVE_INFINITY;

  private int steps;
  private double norm;

  /** Starts a run of at most so many vectors, after the locked ones of a basis. */
  Lanczos(
      TallOperator a,
      Basis right,
      Basis left,
      int locked,
      int size,
      double allowedDrift,
      SplittableRandom random) {
    this.a = a;
    this.right = right;
    this.left = left;
    this.locked = locked;
    this.allowedDrift = allowedDrift;
    this.random = random;
    b = new DMatrixRMaj(size, size);
    right.randomize(locked, random);
  }

  /**
   * Takes steps until there are so many vectors and so many more, or the bases are full. Returns
   * how many.
   */
  int extend(int least, int more) {
    int first = steps;
    int end = Math.min(b.numRows, Math.max(least, steps) + more);
    for (; steps < end; steps++) {
      int j = steps;
      for (int i = 0; i < coupling.length; i++) {
        b.set(j - coupling.length + i, j, coupling[i]);
      }
      a.multiply(false, right.vector(locked + j), left.vector(j));
      double alpha = left.subtract(j, coupling);
      norm = Math.max(norm, alpha);
      // While V stays orthogonal, this recurrence bounds what U loses (Simon and Zha).
      drift = Double.isInfinite(drift) ? drift : (drift * coupling[0] + 2 * norm) / alpha;
      if (drift <= allowedDrift) {
        left.normalize(j, alpha);
      } else {
        alpha = left.orthonormalize(j, alpha, random);
        drift = 1;
      }
      b.set(j, j, alpha);
      coupling = new double[] {nextRight(j, alpha)};
      norm = Math.max(norm, coupling[0]);
    }
    return steps - first;
  }

  /** Finds the right vector after the j-th, and returns its β. */
  private double nextRight(int j, double alpha) {
    int next = locked + j + 1;
    if (next == a.columns) {
      return 0;
    }
    a.multiply(true, left.vector(j), right.vector(next));
    return right.orthonormalize(next, right.subtract(next, new double[] {alpha}), random);
  }

  /** Returns the values and vectors of B. */
  Triplets ritz(Options options) {
    return Decomposer.decompose(
        Views.of(CommonOps_DDRM.extract(b, 0, steps, 0, steps)), Route.AUTO, options, true);
  }

  /** Returns ‖Aᵀ·u − σ·v‖ for a Ritz triplet. */
  double residual(Triplets ritz, int i) {
    return Math.abs(coupling[0] * Objects.requireNonNull(ritz.u()).get(steps - 1, i));
  }

  /** Makes the right vectors of so many first Ritz triplets the ones after the locked. */
  void extract(Triplets ritz, int count) {
    right.rotate(locked, Objects.requireNonNull(ritz.v()), count);
  }

  /** Shrinks the bases to so many first Ritz triplets, from which the steps go on. */
  void restart(Triplets ritz, int count) {
    DMatrixRMaj u = Objects.requireNonNull(ritz.u());
    extract(ritz, count);
    left.rotate(0, u, count);
    right.swap(locked + count, locked + steps);
    double beta = coupling[0];
    coupling = new double[count];
    b.zero();
    for (int i = 0; i < count; i++) {
      b.set(i, i, ritz.values()[i]);
      coupling[i] = Rows.flushed(beta * u.get(steps - 1, i));
    }
    steps = count;
    drift = Double.POSITIVE_INFINITY;
  }
}
