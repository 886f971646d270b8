package dev.svals.solver.internal.spectrum;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.counting.ValueCheck;
import dev.svals.solver.internal.iteration.Iteration;
import dev.svals.solver.internal.iteration.Supervisor;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Segment;
import dev.svals.solver.internal.qd.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Iterates for all values, and has each checked: on the other threads, while more are found. */
final class CheckedIteration implements Supervisor {
  /** The share of the promised error that splitting before the first sweep may take. */
  private static final double FIRST_SHARE = 0.25;

  /** The share that each later deflation may take. The check removes it, except in a cluster. */
  private static final double LATER_SHARE = 1.0 / 32;

  /**
   * On m rows, no more than 16m + 64 sweeps gather an error of about m·ε at worst. So a segment is
   * not checked if m is at most half the promised error, and at most this.
   */
  private static final int MOST_UNCHECKED_ROWS = 48;

  private static final int TRUSTED_SWEEPS_PER_ROW = 16;
  private static final int TRUSTED_SWEEPS = 64;

  /** The share of the time that the iteration takes, for progress reports. */
  private static final double ITERATION_SHARE = 0.9;

  private final Entries matrix;
  private final Request request;
  private final ThreadTeam team;
  private final Tally tally;
  private final QdArray array;
  private final List<Segment> segments = new ArrayList<>();
  private final Map<Segment, ValueCheck> checks = new HashMap<>();

  /** The error in ε that is promised for a singular value, or 0 if all are refined afterwards. */
  private final double promised;

  CheckedIteration(Entries matrix, Request request, double promised, ThreadTeam team, Tally tally) {
    this.matrix = matrix;
    this.request = request;
    this.promised = promised;
    this.team = team;
    this.tally = tally;
    array = new QdArray(matrix.paddedOrder(), request.quantity());
  }

  /** Returns all values in ascending order. */
  double[] run(Execution execution) {
    new Iteration(array, request.scheme(), this, execution.part(0, ITERATION_SHARE), tally)
        .run(matrix);
    for (Segment segment : segments) {
      if (promised > 0 && needsCheck(segment) && !solveInPieces(segment, execution)) {
        check(segment).finish(array.values, segment.rows.from(), team);
      }
    }
    execution.report(1);
    double[] values = array.values;
    Arrays.sort(values);
    // A wide matrix was made square by a row of zeros, which added one zero value.
    return matrix.isWide() ? Arrays.copyOfRange(values, 1, values.length) : values;
  }

  @Override
  public double firstTolerance() {
    return Math.max(0.5, FIRST_SHARE * promised - 4) * EPSILON;
  }

  @Override
  public Segment open(Span rows) {
    double epsilons = isShort(rows) ? 1 : Math.max(1, LATER_SHARE * promised);
    Segment segment = new Segment(rows, epsilons * EPSILON);
    segments.add(segment);
    return segment;
  }

  @Override
  public void found(Segment segment, Span rows) {
    if (promised > 0) {
      int at = segment.rows.from();
      Span local = new Span(rows.from() - at, rows.to() - at);
      team.submit(() -> check(segment).countEarly(array.values, at, local, team.alone()));
    }
  }

  private boolean isShort(Span rows) {
    return rows.size() <= Math.min(MOST_UNCHECKED_ROWS, promised / 2);
  }

  private boolean needsCheck(Segment segment) {
    return !isShort(segment.rows)
        || segment.meanSweeps()
            > (TRUSTED_SWEEPS_PER_ROW * segment.rows.size() + TRUSTED_SWEEPS) / 2;
  }

  private synchronized ValueCheck check(Segment segment) {
    ValueCheck check = checks.get(segment);
    if (check == null) {
      check = new ValueCheck(Slice.largeEndUp(matrix, segment.rows), request.quantity(), promised);
      checks.put(segment, check);
    }
    return check;
  }

  /**
   * A check takes time in proportion to rows², far more than a long segment did that soon fell
   * apart. Such a one is split again without rounding error, and its pieces are solved anew.
   */
  private boolean solveInPieces(Segment segment, Execution execution) {
    Entries pieces =
        ExactSplitter.split(Slice.largeEndUp(matrix, segment.rows), segment.meanSweeps(), team);
    if (pieces == null) {
      return false;
    }
    double[] values =
        new CheckedIteration(pieces, request, promised / 2, team, new Tally())
            .run(execution.part(ITERATION_SHARE, ITERATION_SHARE));
    System.arraycopy(values, 0, array.values, segment.rows.from(), values.length);
    return true;
  }
}
