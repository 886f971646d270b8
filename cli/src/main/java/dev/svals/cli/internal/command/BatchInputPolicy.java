package dev.svals.cli.internal.command;

import dev.svals.io.internal.command.BatchInput;
import dev.svals.svd.internal.routes.Problem;

/**
 * The policy for one matrix of --each. Its route is chosen against the whole heap, as in a single
 * run, but it waits for the scheduler to make room before it allocates.
 */
final class BatchInputPolicy extends InputPolicy {
  /** A larger matrix is streamed at once, since it keeps all threads busy by itself. */
  private static final double MOST_POSTPONED_BYTES = 128 << 20;

  /** The bytes of a sparse entry while it is read, sorted and held by its operator. */
  private static final int SPARSE_ENTRY_BYTES = 64;

  private static final int ENTRIES_BETWEEN_RESERVATIONS = 1 << 12;

  /** The overhead of a row's array, which matters where rows are short. */
  private static final int ROW_BYTES = 24;

  /** The cost of each entry, or of each row of a sweep, in addition to that of the reduction. */
  private static final int ENTRY_WORK = 32;

  private final StageClock clock;

  private final BatchScheduler scheduler;
  private double bytes;
  private long entries;
  private double work;
  private boolean fullyRead;

  BatchInputPolicy(
      SolveCommand solver, StageClock clock, BatchInput input, BatchScheduler scheduler) {
    super(solver, clock, input);
    this.clock = clock;

    this.scheduler = scheduler;
  }

  StageClock clock() {
    return clock;
  }

  /** Returns the largest memory estimate of the routes that were considered. */
  double bytes() {
    return bytes + (double) SPARSE_ENTRY_BYTES * entries;
  }

  double work() {
    return work;
  }

  /** Marks the matrix as fully read. A worker may now solve it, and the input moves on. */
  void endReading() {
    Problem problem = problem();
    double order = (double) Math.min(problem.rows(), problem.columns());
    double places = (double) problem.rows() * problem.columns();
    boolean bidiagonal = problem.way() == Problem.Way.BIDIAGONAL;
    work = bidiagonal ? ENTRY_WORK * order * order : (order + ENTRY_WORK) * places;
    if (problem.way() != Problem.Way.STREAM) {
      bytes += ROW_BYTES * (double) problem.rows();
    }
    fullyRead = true;
    clock.begin("waiting");
  }

  @Override
  public boolean fits(double wanted) {
    boolean fits = super.fits(wanted);
    if (fits && !fullyRead) {
      reserve(wanted);
    }
    return fits;
  }

  @Override
  public boolean postponesStream(double wanted) {
    boolean postpones = wanted <= MOST_POSTPONED_BYTES && scheduler.hasRoomForTwo(wanted);
    if (postpones) {
      reserve(wanted);
    }
    return postpones;
  }

  @Override
  public int threadsOf(int most) {
    return fullyRead ? scheduler.threadsFor(work) : most;
  }

  @Override
  public void holdsEntries(long count) {
    entries = count;
    if (entries % ENTRIES_BETWEEN_RESERVATIONS == 0) {
      scheduler.makeRoom(bytes());
    }
  }

  private void reserve(double wanted) {
    if (wanted > bytes) {
      bytes = wanted;
      scheduler.makeRoom(bytes());
    }
  }
}
