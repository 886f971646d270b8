package dev.svals.solver.internal.driver;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.internal.bisection.SturmCheck;
import dev.svals.solver.internal.iteration.AccuracyMonitor;
import dev.svals.solver.internal.iteration.IterationScheme;
import dev.svals.solver.internal.iteration.QdIteration;
import dev.svals.solver.internal.qd.InitialBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.TracedPass;
import dev.svals.solver.internal.qd.WorkCounters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs dqds or mdLVs for all values, and checks each by Sturm counts on the original matrix. Other
 * threads check the first values while the iteration finds the rest.
 */
final class CheckedIteration implements AccuracyMonitor {
  /** The share of the promised error that splitting before the first sweep may take. */
  private static final double FIRST_SHARE = 0.25;

  /** The share that each later deflation may take. The check removes it, except in a cluster. */
  private static final double LATER_SHARE = 1.0 / 32;

  /**
   * On m rows, no more than 16m + 64 sweeps gather an error of about m·ε at worst. So an initial
   * block is not checked if m is at most half the promised error, and at most this.
   */
  private static final int MOST_UNCHECKED_ROWS = 48;

  private static final int TRUSTED_SWEEPS_PER_ROW = 16;
  private static final int TRUSTED_SWEEPS = 64;

  /** Blocks of which each thread could have so many are checked side by side. */
  private static final int BLOCKS_PER_THREAD = 4;

  /** The share of the time that the iteration takes, for progress reports. */
  private static final double ITERATION_SHARE = 0.9;

  private final Entries matrix;
  private final Quantity quantity;
  private final IterationScheme scheme;
  private final ThreadTeam team;
  private final WorkCounters work;
  private final QdArray array;
  private final List<InitialBlock> initialBlocks = new ArrayList<>();
  private final Map<InitialBlock, SturmCheck> checks = new HashMap<>();

  /** The blocks that were presplit, by their first row. */
  private final NavigableMap<Integer, Entries> presplit = new TreeMap<>();

  /** The error in ε that is promised for a singular value, or 0 if all are refined afterwards. */
  private final double promised;

  CheckedIteration(
      Entries matrix,
      Quantity quantity,
      IterationScheme scheme,
      double promised,
      ThreadTeam team,
      WorkCounters work,
      @Nullable Consumer<TracedPass> listener) {
    this.matrix = matrix;
    this.quantity = quantity;
    this.scheme = scheme;
    this.promised = promised;
    this.team = team;
    this.work = work;
    array = new QdArray(matrix.paddedOrder(), quantity, listener);
  }

  /** Returns all values in ascending order. */
  double[] run(Execution execution) {
    new QdIteration(array, scheme, this, execution.part(0, ITERATION_SHARE), work).run(matrix);
    List<InitialBlock> shortBlocks = new ArrayList<>();
    for (InitialBlock initialBlock : initialBlocks) {
      if (promised > 0 && needsCheck(initialBlock)) {
        if (initialBlock.rows.size() <= array.values.length / BLOCKS_PER_THREAD / team.size()) {
          shortBlocks.add(initialBlock);
        } else {
          finishCheck(initialBlock, team);
        }
      }
    }
    team.forEach(shortBlocks.size(), b -> finishCheck(shortBlocks.get(b), team.alone()));
    execution.report(1);
    double[] values = array.values;
    Arrays.sort(values);
    // A wide matrix was made square by a row of zeros, which added one zero value.
    return matrix.isWide() ? Arrays.copyOfRange(values, 1, values.length) : values;
  }

  @Override
  public double initialTolerance() {
    return Math.max(0.5, FIRST_SHARE * promised - 4) * EPSILON;
  }

  @Override
  public @Nullable Entries presplit(Span rows) {
    Entries pieces = promised > 0 ? new Presplitter(array, work, team).split(matrix, rows) : null;
    if (pieces != null) {
      presplit.put(rows.from(), pieces);
    }
    return pieces;
  }

  @Override
  public InitialBlock register(Span rows) {
    double epsilons = isShort(rows) ? 1 : Math.max(1, LATER_SHARE * promised);
    InitialBlock initialBlock = new InitialBlock(rows, epsilons * EPSILON);
    initialBlocks.add(initialBlock);
    return initialBlock;
  }

  @Override
  public void converged(InitialBlock initialBlock, Span rows) {
    if (promised > 0) {
      int at = initialBlock.rows.from();
      Span local = new Span(rows.from() - at, rows.to() - at);
      team.submit(() -> check(initialBlock).countEarly(array.values, at, local, team.alone()));
    }
  }

  private void finishCheck(InitialBlock initialBlock, ThreadTeam own) {
    check(initialBlock).finish(array.values, initialBlock.rows.from(), own);
  }

  private boolean isShort(Span rows) {
    return rows.size() <= Math.min(MOST_UNCHECKED_ROWS, promised / 2);
  }

  private boolean needsCheck(InitialBlock initialBlock) {
    return !isShort(initialBlock.rows)
        || initialBlock.meanSweeps()
            > (TRUSTED_SWEEPS_PER_ROW * initialBlock.rows.size() + TRUSTED_SWEEPS) / 2;
  }

  private synchronized SturmCheck check(InitialBlock initialBlock) {
    SturmCheck check = checks.get(initialBlock);
    if (check == null) {
      check = new SturmCheck(entries(initialBlock.rows), quantity, promised);
      checks.put(initialBlock, check);
    }
    return check;
  }

  /** Returns the matrix that an initial block began as. */
  private Entries entries(Span rows) {
    Map.Entry<Integer, Entries> above = presplit.floorEntry(rows.from());
    if (above == null || rows.from() >= above.getKey() + above.getValue().order()) {
      return Submatrix.largeEndUp(matrix, rows);
    }
    int at = above.getKey();
    return Submatrix.largeEndUp(above.getValue(), new Span(rows.from() - at, rows.to() - at));
  }
}
