package dev.svals.sparse.internal.lanczos;

import static dev.svals.bounds.internal.arithmetic.Rounding.EPSILON;

import dev.svals.sparse.internal.operators.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * How probable it is that a run from a random block has missed an eigenvalue λ.
 *
 * <p>The recurrence confines the start block's three components along such an eigenvector to an
 * ellipsoid. Its volume is that of the unit ball times Π det R / Π |λ − θ|, over all steps and all
 * Ritz values θ, the discarded ones too. Random unit vectors of length n have a density below n^1.5
 * in that ball. A pair that has converged near λ takes an axis away: it counts with its residual
 * for a distance.
 */
final class MissBound {
  /** A thousandth of the promised 10⁻¹², for the several places at which a value could hide. */
  private static final double LOG_ALLOWED = StrictMath.log(1e-15);

  private final List<double[]> discarded = new ArrayList<>();
  private double logVolume;
  private double norm = Double.MIN_NORMAL;

  /** Starts a run on vectors of this length. */
  MissBound(int length) {
    logVolume = Operator.WIDTH / 2.0 * StrictMath.log(length);
  }

  /**
   * Notes an entry on the diagonal of T, and the one of R in its column. That is not below noise.
   */
  void step(double diagonal, double coupling) {
    norm = Math.max(norm, Math.max(diagonal, coupling));
    logVolume += StrictMath.log(Math.max(coupling, EPSILON * norm));
  }

  /** Notes the Ritz values that a restart drops. */
  void discard(double[] images) {
    discarded.add(images);
  }

  /**
   * Returns whether a miss above a threshold is improbable enough. The bound falls between the
   * converged pairs and beyond them, so it is largest at one of them or at the threshold.
   *
   * @param converged how many first pairs have converged; all others are below the threshold
   * @param window eigenvalues this near each other count as copies
   */
  boolean excludes(double threshold, Ritz ritz, int converged, double window) {
    boolean all = logProbability(threshold, ritz, converged, 0) <= LOG_ALLOWED;
    for (int j = 0; all && j < converged && ritz.images()[j] > threshold; j++) {
      all = logProbability(ritz.images()[j], ritz, converged, window) <= LOG_ALLOWED;
    }
    return all;
  }

  private double logProbability(double place, Ritz ritz, int converged, double window) {
    double log = logVolume;
    for (double[] images : discarded) {
      for (double image : images) {
        log -= StrictMath.log(place - image);
      }
    }
    for (int i = 0; i < ritz.images().length; i++) {
      double distance = place - ritz.images()[i];
      double residual = Math.max(ritz.residuals()[i], EPSILON * norm);
      log -=
          StrictMath.log(
              i >= converged
                  ? distance
                  : Math.abs(distance) <= window
                      ? residual
                      : Math.max(residual, Math.abs(distance)));
    }
    return log;
  }
}
