package dev.svals.sparse.internal.lanczos;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.dense.internal.blas.Rows;
import java.util.ArrayList;
import java.util.List;

/**
 * A bound on the probability that block Lanczos from a random start has missed an eigenvalue λ.
 *
 * <p>The recurrence confines the start block's w components along such an eigenvector to an
 * ellipsoid. Its volume is that of the unit ball times Π det R / Π |λ − θ|, over all Lanczos steps
 * and all Ritz values θ, the discarded ones too. Random unit vectors of length n have a density
 * below n^(w/2) in that ball. A pair that has converged near λ takes an axis away: for a distance
 * it counts with that part of its residual which is orthogonal to those of the other such pairs.
 *
 * <p>The ellipsoid also shrinks as the eigenvector enters the next block, which T does not yet
 * show. So the volume is that of one step before: the last det R is replaced by Π |λ − t| over the
 * last block's diagonal entries t of T, which bounds that step's factor of Π |λ − θ|.
 */
final class MissProbability {
  /** A thousandth of the promised 10⁻¹², for the several points at which the bound is evaluated. */
  private static final double LOG_ALLOWED = StrictMath.log(1e-15);

  private final List<double[]> discarded = new ArrayList<>();
  private double logVolume;

  /** The last step's entries on the diagonals of T and R, which the volume does not yet include. */
  private double[] lastDiagonal = {};

  private double[] lastCouplings = {};
  private double norm = Double.MIN_NORMAL;

  /** Starts a run on a block of so many vectors of this length. */
  MissProbability(int length, int width) {
    logVolume = width / 2.0 * StrictMath.log(length);
  }

  /** Notes a step's entries on the diagonals of T and of R. Those of R are not below noise. */
  void step(double[] diagonal, double[] couplings) {
    for (double coupling : lastCouplings) {
      logVolume += StrictMath.log(coupling);
    }
    lastDiagonal = diagonal;
    lastCouplings = new double[couplings.length];
    for (int c = 0; c < couplings.length; c++) {
      norm = Math.max(norm, Math.max(diagonal[c], couplings[c]));
      lastCouplings[c] = Math.max(couplings[c], EPSILON * norm);
    }
  }

  /** Notes the Ritz values that a restart drops. */
  void discard(double[] eigenvalues) {
    discarded.add(eigenvalues);
  }

  /**
   * Returns whether a miss above a threshold is improbable enough. The bound falls between the
   * converged pairs and beyond them, so it is largest at one of them or at the threshold.
   *
   * @param converged how many first pairs have converged; all others are below the threshold
   * @param window eigenvalues this near each other count as copies
   */
  boolean excludes(double threshold, RitzPairs ritz, int converged, double window) {
    boolean all = logProbability(threshold, ritz, converged, 0) <= LOG_ALLOWED;
    for (int j = 0; all && j < converged && ritz.eigenvalues()[j] > threshold; j++) {
      all = logProbability(ritz.eigenvalues()[j], ritz, converged, window) <= LOG_ALLOWED;
    }
    return all;
  }

  private double logProbability(double point, RitzPairs ritz, int converged, double window) {
    double log = logVolume;
    for (int c = 0; c < lastDiagonal.length; c++) {
      log += StrictMath.log(Math.max(lastCouplings[c], Math.abs(point - lastDiagonal[c])));
    }
    for (double[] eigenvalues : discarded) {
      for (double eigenvalue : eigenvalues) {
        log -= StrictMath.log(point - eigenvalue);
      }
    }
    List<double[]> taken = new ArrayList<>();
    for (int i = 0; i < ritz.eigenvalues().length; i++) {
      double distance = Math.abs(point - ritz.eigenvalues()[i]);
      if (i < converged && (distance <= window || distance < ritz.residual(i))) {
        double axis = Math.max(takeAxis(ritz.couplings()[i], taken), EPSILON * norm);
        distance = distance <= window ? axis : Math.max(axis, distance);
      }
      log -= StrictMath.log(distance);
    }
    return log;
  }

  /** Returns the length of a residual outside some orthonormal axes, and adds its own to them. */
  private static double takeAxis(double[] residual, List<double[]> taken) {
    double[] rest = residual.clone();
    for (double[] axis : taken) {
      Rows.addMultiple(rest, -RitzPairs.dot(axis, rest), axis, 0, rest.length);
    }
    double length = Math.sqrt(RitzPairs.dot(rest, rest));
    if (length > 0) {
      Rows.scale(rest, 1 / length, 0, rest.length);
      taken.add(rest);
    }
    return length;
  }
}
