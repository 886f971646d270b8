package dev.svals.dense.internal.complex;

import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;

/**
 * Generates the complex Householder reflector I − τ·v·vᴴ, with v = (1, x/pivot), that takes (α, x)
 * to (β, 0), like ZLARFG. Its τ is real, and β has the phase of −α, which keeps pivot = α − β from
 * cancelling.
 */
final class ComplexHouseholder {
  /** A smaller |α|² may have underflowed, and is nothing beside an x that is not negligible. */
  private static final double LEAST_HEAD = 0x1p-900;

  /** Zero if x is dropped and not reflected. */
  double tau;

  double betaRe;
  double betaIm;

  /** The reciprocal of the pivot. */
  double scaleRe;

  double scaleIm;

  /** Finds the reflector for an α, and an x with this sum of squares. */
  void find(double re, double im, double squares) {
    double head = re * re + im * im;
    double norm = Math.sqrt(head + squares);
    if (Norms.isNegligible(squares)) {
      set(0, re, im, 0, 0);
    } else if (head < LEAST_HEAD) {
      set(1, -norm, 0, 1 / norm, 0);
    } else {
      double modulus = Math.sqrt(head);
      double growth = norm / modulus;
      double scale = 1 / (head + modulus * norm);
      set(1 + modulus / norm, -re * growth, -im * growth, re * scale, -im * scale);
    }
  }

  /** Turns x, which follows the head in a real and an imaginary row, into v. */
  void normalize(double[] re, double[] im, int head, int end) {
    double a = scaleRe;
    double b = scaleIm;
    for (int j = head + 1; j < end; j++) {
      double x = re[j];
      double y = im[j];
      re[j] = Rows.flushed(a * x - b * y);
      im[j] = Rows.flushed(a * y + b * x);
    }
    re[head] = 1;
    im[head] = 0;
  }

  private void set(double newTau, double re, double im, double overRe, double overIm) {
    tau = newTau;
    betaRe = Rows.flushed(re);
    betaIm = Rows.flushed(im);
    scaleRe = overRe;
    scaleIm = overIm;
  }
}
