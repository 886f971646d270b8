package dev.svals.svd.internal.routes;

import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.ParallelRowStream;
import dev.svals.svd.internal.routes.MatrixProfile.Storage;
import dev.svals.svd.internal.routes.Problem.Way;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds rows as they come, until the planner says that they stream. */
final class RowCollector {
  private static final int ENTRIES_BETWEEN_CHECKS = 1 << 16;

  private final SvdRequest request;
  private final SvdPlanner planner;
  private final MemoryEstimate memory;
  private final List<double[]> held = new ArrayList<>();
  private final BidiagonalShape shape = new BidiagonalShape();

  /** Whether the plan is a stream for all the rows that are expected. */
  private boolean expectsStream;

  /** Whether they are the real form of complex rows. */
  private boolean complex;

  /** Whether the plan is a stream for the rows so far. */
  private boolean streams;

  /** Whether the rows are held even so, to stream on the thread that solves them. */
  private boolean postponed;

  private @Nullable ParallelRowStream stream;
  private double[] zeros = {};
  private long rows;
  private long nextCheck;

  RowCollector(SvdRequest request) {
    this.request = request;
    planner = new SvdPlanner(request);
    memory = new MemoryEstimate(request);
  }

  /** Takes the plan for rows whose shape is known, and refuses them if it does not fit. */
  void expect(SvdPlan plan) {
    MatrixProfile matrix = plan.matrix();
    complex = matrix.isComplex();
    require(plan);
    // A constant column must be refused while the reader still knows its name.
    postponed =
        expectsStream
            && !complex
            && !request.standardizes()
            && request
                .policy()
                .postponesStream(
                    MemoryEstimate.ofHeldRows(matrix.rows(), matrix.columns())
                        + memory.bytes(plan));
  }

  void add(double[] row, int count) {
    if (rows == 0) {
      zeros = new double[count];
    }
    if (stream != null) {
      stream.add(row);
    } else {
      hold(row, count);
    }
    rows++;
  }

  /** Returns the problem of the rows, of which there is at least one. */
  Problem finish() {
    if (streams) {
      return postponed
          ? new PostponedProblem(rows, zeros.length, this::streamed, request)
          : streamed();
    }
    SvdPlan plan = planFor(rows);
    require(plan);
    View matrix = Views.of(held.toArray(new double[0][]));
    return complex
        ? new DenseProblem(matrix, null, planner.planDirect(plan.matrix()), request)
        : new ProblemFactory(request).of(matrix);
  }

  private void hold(double[] row, int count) {
    boolean zero = true;
    for (int j = 0; j < count && (zero || shape.holds()); j++) {
      if (row[j] != 0) {
        zero = false;
        shape.admit(rows, j);
      }
    }
    if (rows == nextCheck) {
      checkMemory(count);
    }
    held.add(zero ? zeros : Arrays.copyOf(row, count));
    streams =
        streams
            || (!shape.holds()
                && planner.mayStream(rows + 1, count)
                && (expectsStream || planFor(rows + 1).way() == Way.STREAM));
    if (streams && !postponed) {
      stream = startStream();
    }
  }

  /** When the rows so far no longer fit, asks for what the whole file is likely to need. */
  private void checkMemory(int count) {
    nextCheck += Math.max(1, ENTRIES_BETWEEN_CHECKS / count);
    if (!memory.fits(planner.planDirect(MatrixProfile.of(Storage.ROWS, rows + 1, count)))) {
      require(planFor((long) Math.ceil((rows + 1) / request.policy().fractionRead())));
    }
  }

  private SvdPlan planFor(long count) {
    boolean factored = expectsStream && planner.mayStream(count, zeros.length);
    return planner.plan(
        MatrixProfile.of(factored ? Storage.FACTORED : Storage.ROWS, count, zeros.length));
  }

  /** Held rows need the memory of the dense route, which Lanczos may fall back to. */
  private void require(SvdPlan plan) {
    expectsStream |= plan.way() == Way.STREAM;
    memory.require(plan.way() == Way.STREAM ? plan : planner.planDirect(plan.matrix()), "");
  }

  private ParallelRowStream startStream() {
    int columns = zeros.length;
    ParallelRowStream started =
        new ParallelRowStream(
            () -> StreamedProblem.summaryFor(columns, request), columns, request.newTeam());
    for (int i = 0; i < held.size(); i++) {
      started.add(held.set(i, zeros));
    }
    held.clear();
    return started;
  }

  private StreamedProblem streamed() {
    return new StreamedProblem((stream == null ? startStream() : stream).finish(), request);
  }
}
