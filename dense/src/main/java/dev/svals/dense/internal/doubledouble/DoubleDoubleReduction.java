package dev.svals.dense.internal.doubledouble;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import java.util.Arrays;

/**
 * Unblocked Golub–Kahan bidiagonalization (DGEBD2) in double-double. The result keeps its low
 * parts, and a bound of how far its singular values can be from those of the matrix.
 */
public final class DoubleDoubleReduction {
  /** The rows are cut into at most this many groups, each of about this many entries or more. */
  private static final int MOST_GROUPS = 16;

  private static final int GROUP_ENTRIES = 4096;

  /** ω, with a margin for the terms of second order and for the rounding of the bound itself. */
  private static final double OMEGA = 0x1.1p-100;

  private final DoubleDoubleVector[] a;
  private final int n;
  private final DoubleDoubleVector u;
  private final DoubleDoubleReflector[] reflectors;

  /** For each group, its contribution to uᵀA. The first ends as the w of A + u·wᵀ. */
  private final DoubleDoubleVector[] sums;

  private DoubleDoubleReduction(DoubleDoubleVector[] a, int n) {
    this.a = a;
    this.n = n;
    u = new DoubleDoubleVector(a.length);
    reflectors = new DoubleDoubleReflector[groups(0)];
    sums = new DoubleDoubleVector[reflectors.length];
    for (int g = 0; g < sums.length; g++) {
      reflectors[g] = new DoubleDoubleReflector(g == 0 ? a.length : n);
      sums[g] = new DoubleDoubleVector(n);
    }
  }

  /** Reduces a matrix with at least as many rows as columns. */
  public static Bidiagonal reduce(View tall, Execution execution) {
    int n = tall.columns();
    Scale scale = Scale.of(NonFiniteEntry.check(tall.largest()));
    DoubleDoubleVector[] rows = new DoubleDoubleVector[tall.rows()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new DoubleDoubleVector(n);
      tall.copy(i, 0, n, rows[i].high, 0);
      scale.apply(rows[i].high, 0, n);
    }
    return new DoubleDoubleReduction(rows, n).run(scale, 0, execution);
  }

  /** Reduces an R factor. */
  public static Bidiagonal reduceFactor(DoubleDoubleRFactor rFactor, Execution execution) {
    return new DoubleDoubleReduction(rFactor.toRows(), rFactor.columns())
        .run(rFactor.scale(), rFactor.error, execution);
  }

  /** Takes the error of earlier reflectors, as {@link DoubleDoubleReflector#error} counts it. */
  private Bidiagonal run(Scale scale, double earlierError, Execution execution) {
    double squares = 0;
    for (DoubleDoubleVector row : a) {
      squares += reflectors[0].squares(row, n);
    }
    Wide[] diagonal = new Wide[n];
    Wide[] offDiagonal = new Wide[n - 1];
    double error = earlierError;
    for (int k = 0; k < n; k++) {
      execution.report(1 - Math.pow(1 - k / (double) n, 3));
      step(k, diagonal, offDiagonal, execution.team());
      error += DoubleDoubleReflector.error(a.length - k) + DoubleDoubleReflector.error(n - k);
    }
    Wide uncertainty = Wide.of(OMEGA * error * Math.sqrt(squares)).scaled(scale.exponent());
    Bidiagonal rounded = Bidiagonal.of(restored(diagonal, scale), restored(offDiagonal, scale));
    return new WideEntries(squared(diagonal, scale), squared(offDiagonal, scale), uncertainty)
        .behind(rounded);
  }

  /** Clears column k and row k. The rows below take both reflectors while they are in the cache. */
  private void step(int k, Wide[] diagonal, Wide[] offDiagonal, ThreadTeam team) {
    for (int i = k; i < a.length; i++) {
      a[i].copy(k, u, i, 1);
    }
    DoubleDoubleReflector.Found left = reflectors[0].find(u, k, a.length);
    diagonal[k] = left.beta();
    int from = k + 1;
    if (from == n) {
      return;
    }
    int groups = groups(k);
    DoubleDoubleVector w = sums[0];
    if (!left.isIdentity()) {
      findW(k, left.tau(), groups, team);
      a[k].add(w, from, n);
    }
    DoubleDoubleReflector.Found right = reflectors[0].find(a[k], from, n);
    offDiagonal[k] = right.beta();
    team.forEachFromBothEnds(
        groups,
        g -> {
          Span rows = new Span(from, a.length).part(g, groups, 1);
          for (int i = rows.from(); i < rows.to(); i++) {
            if (!left.isIdentity()) {
              reflectors[g].addMultiple(a[i], u.high[i], u.low[i], w, from, n);
            }
            if (!right.isIdentity()) {
              reflectors[g].reflect(a[i], a[k], right.tau(), from, n);
            }
          }
        });
  }

  private void findW(int k, Wide tau, int groups, ThreadTeam team) {
    int from = k + 1;
    team.forEachFromBothEnds(
        groups,
        g -> {
          Span rows = new Span(k, a.length).part(g, groups, 1);
          sums[g].clear(from, n);
          for (int i = rows.from(); i < rows.to(); i++) {
            reflectors[g].addMultiple(sums[g], u.high[i], u.low[i], a[i], from, n);
          }
        });
    for (int g = 1; g < groups; g++) {
      sums[0].add(sums[g], from, n);
    }
    sums[0].setMultiple(-tau.toDouble(), -tau.lowPart(), sums[0], from, n);
    sums[0].normalize(from, n);
    sums[0].scale(1, from, n);
  }

  /** The shape alone decides the groups, so threads change no bit. */
  private int groups(int k) {
    return (int) Math.min(MOST_GROUPS, 1 + (long) (a.length - k) * (n - k) / GROUP_ENTRIES);
  }

  private static double[] restored(Wide[] entries, Scale scale) {
    double[] rounded = new double[entries.length];
    Arrays.setAll(rounded, i -> scale.restore(entries[i].toDouble()));
    return rounded;
  }

  private static Wide[] squared(Wide[] entries, Scale scale) {
    Wide[] squares = new Wide[entries.length];
    Arrays.setAll(squares, i -> entries[i].scaled(scale.exponent()).squared());
    return squares;
  }
}
