package dev.svals.svd;

import static dev.svals.svd.LibraryThreads.random;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.Reduction;
import dev.svals.dense.RowAccumulator;
import dev.svals.solver.Method;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.solver.SingularValues;
import dev.svals.sparse.SparseSingularValues;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Wherever and however a call is stopped, no worker goes on, and the next has the usual bits. */
class StoppedCallTest {
  private static final Options THREADS = Options.defaults().withThreads(3);

  interface Call extends Function<Options, double[]> {}

  private static Named<Call> route(String name, Call call) {
    return Named.of(name, call);
  }

  static Stream<Named<Call>> routes() {
    Bidiagonal ones = Bidiagonal.of(random(1200, 1).data, random(1199, 1).data);
    Bidiagonal few = Bidiagonal.of(random(300, 1).data, random(299, 1).data);
    DMatrixRMaj square = random(400, 400);
    DMatrixRMaj tall = random(3000, 60);
    ZMatrixRMaj complex = new ZMatrixRMaj(170, 170, true, random(170, 340).data);
    DMatrixSparseCSC band = band(600);
    Selection some = Selection.largest(3);
    RowAccumulator stream = new RowAccumulator(60);
    stream.addRows(tall);
    return Stream.of(
        route("dqds", o -> SingularValues.solve(ones, o).values()),
        route("mdLVs", o -> SingularValues.solve(few, o.withMethod(Method.MDLVS)).values()),
        route("bisection", o -> SingularValues.solve(ones, o.withSelection(some)).values()),
        route(
            "refinement and certification",
            o ->
                SingularValues.solve(few, o.withRefinement(true).withCertification(true))
                    .lowerBounds()),
        route("small", o -> Svd.decompose(random(9, 7), o).v().data),
        route("unblocked", o -> Svd.decompose(random(60, 50), o).u().data),
        route("two-stage", o -> Svd.values(square, o)),
        route("vectors", o -> Svd.decompose(random(200, 200), o).u().data),
        route("TSQR", o -> Svd.decompose(tall, o).u().data),
        route("double-double", o -> Svd.values(random(600, 40), o.withRefinement(true))),
        route(
            "EJML",
            o -> SingularValues.solve(Reduction.EJML.bidiagonalize(random(80, 80), o), o).values()),
        route("complex", o -> Svd.decompose(complex, o).u().data),
        route("band", o -> SparseSingularValues.ofBand(band, o)),
        route("Lanczos", o -> SparseSingularValues.decompose(band, 3, o).v().data),
        route("PCA", o -> Pca.of(tall, PcaOptions.components(5).withSolver(o)).axes().data),
        route("fit", o -> LeastSquares.of(tall, random(3000, 1).data, o).solution()),
        route(
            "stream",
            o -> {
              RowAccumulator rows = new RowAccumulator(60, o);
              rows.merge(stream);
              rows.addRows(tall);
              return rows.decompose().v().data;
            }));
  }

  private static DMatrixSparseCSC band(int order) {
    DMatrixSparseCSC band = new DMatrixSparseCSC(order, order, 5 * order);
    SplittableRandom random = new SplittableRandom(order);
    for (int j = 0; j < order; j++) {
      for (int i = Math.max(0, j - 2); i < Math.min(order, j + 3); i++) {
        band.set(i, j, random.nextDouble(-1, 1));
      }
    }
    return band;
  }

  /** Options whose listener acts at one of its calls. */
  private static Options actingAt(int call, Runnable action) {
    AtomicInteger calls = new AtomicInteger();
    return THREADS.withProgress(
        (stage, fraction) -> {
          if (calls.getAndIncrement() == call) {
            action.run();
          }
        });
  }

  @ParameterizedTest
  @MethodSource("routes")
  void aStoppedCallLeavesNothingBehind(Call call) {
    double[] usual = call.apply(Options.defaults().withThreads(1));
    AtomicInteger reports = new AtomicInteger();
    long start = System.nanoTime();
    call.apply(THREADS.withProgress((stage, fraction) -> reports.incrementAndGet()));
    long nanos = System.nanoTime() - start;
    SplittableRandom random = new SplittableRandom(usual.length + Long.getLong("stop.seed", 0));
    for (Throwable thrown :
        List.of(new IOException(), new ArithmeticException(), new Error(), new Throwable())) {
      // How many reports the caller makes depends on the share of the work that it gets.
      int point = random.nextInt(reports.get());
      while (!stops(call, point, thrown)) {
        assertTrue(point > 0, "the listener was never called");
        point /= 2;
      }
      LibraryThreads.assertAtRest(thrown + " at report " + point);
      assertArrayEquals(usual, call.apply(THREADS));
    }
    Thread caller = Thread.currentThread();
    assertInterruptible(
        call, actingAt(random.nextInt(reports.get()), caller::interrupt), usual, null);
    // Another thread reaches the steps that report no progress.
    long delay = (long) (random.nextDouble() * nanos / 2);
    Thread other =
        new Thread(
            () -> {
              LockSupport.parkNanos(delay);
              caller.interrupt();
            });
    other.start();
    assertInterruptible(call, THREADS, usual, other);
  }

  private static boolean stops(Call call, int point, Throwable thrown) {
    AtomicInteger raised = new AtomicInteger();
    Runnable raise =
        () -> {
          raised.incrementAndGet();
          LibraryThreads.<RuntimeException>raise(thrown);
        };
    try {
      call.apply(actingAt(point, raise));
    } catch (Throwable caught) {
      assertSame(thrown, caught);
      return true;
    }
    assertTrue(raised.get() == 0, "the exception was swallowed");
    return false;
  }

  private static void assertInterruptible(
      Call call, Options options, double[] usual, Thread other) {
    try {
      assertArrayEquals(usual, call.apply(options));
    } catch (CancellationException stopped) {
      assertTrue(Thread.currentThread().isInterrupted());
    } finally {
      while (other != null && other.isAlive()) {
        Thread.yield();
      }
      Thread.interrupted();
    }
    LibraryThreads.assertAtRest("an interrupt");
    assertArrayEquals(usual, call.apply(THREADS));
  }
}
