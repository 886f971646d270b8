package dev.svals.svd;

import static dev.svals.svd.LibraryThreads.eventually;
import static dev.svals.svd.LibraryThreads.random;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import dev.svals.dense.EjmlSvd;
import dev.svals.dense.RowAccumulator;
import dev.svals.solver.Options;
import dev.svals.solver.Progress;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a call ends nothing of it runs or is held, and the threads are bounded for the JVM. */
class ServiceTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final Options FOUR = Options.defaults().withThreads(4);
  private static final Options ONE = Options.defaults().withThreads(1);
  private static final double[][] TINY = {{1, 2, 3}, {4, 5, 6}, {7, 8, 10}};

  @Test
  void aCheckedExceptionInTheBulgeChaseEndsEveryWorker() {
    Progress late =
        (stage, fraction) -> {
          if (stage == Progress.Stage.REDUCING && fraction > 0.9) {
            LibraryThreads.<RuntimeException>raise(new IOException());
          }
        };
    assertThrows(IOException.class, () -> Svd.values(random(700, 700), FOUR.withProgress(late)));
    LibraryThreads.assertAtRest("after the exception");
  }

  @Test
  void concurrentCallersShareTheWorkersAndGetTheUsualBits() throws Exception {
    DMatrixRMaj matrix = random(300, 300);
    double[] usual = Svd.values(matrix, ONE);
    AtomicInteger most = new AtomicInteger();
    Options greedy =
        Options.defaults()
            .withThreads(64)
            .withProgress(
                (stage, fraction) -> most.accumulateAndGet(LibraryThreads.all().size(), Math::max));
    for (double[] values : together(24, () -> Svd.values(matrix, greedy))) {
      assertArrayEquals(usual, values);
    }
    int bound = Math.max(8, 2 * Runtime.getRuntime().availableProcessors());
    assertTrue(most.get() > 0 && most.get() <= bound, most + " threads");
  }

  @Test
  void concurrentSmallCallsNeverShareAWorkspace() throws Exception {
    AtomicInteger orders = new AtomicInteger();
    together(
        24,
        () -> {
          int order = 1 + orders.getAndIncrement() % 16;
          DMatrixRMaj matrix = random(order + 1, order);
          double[] usual = Svd.decompose(matrix).u().data;
          for (int k = 0; k < 500; k++) {
            assertArrayEquals(usual, Svd.decompose(matrix).u().data);
          }
          return usual;
        });
  }

  private static <T> List<T> together(int callers, Callable<T> call) throws Exception {
    List<FutureTask<T>> tasks = new ArrayList<>();
    CountDownLatch ready = new CountDownLatch(callers);
    for (int k = 0; k < callers; k++) {
      tasks.add(
          new FutureTask<>(
              () -> {
                ready.countDown();
                ready.await();
                return call.call();
              }));
      new Thread(tasks.get(k)).start();
    }
    List<T> results = new ArrayList<>();
    for (FutureTask<T> task : tasks) {
      results.add(task.get());
    }
    return results;
  }

  @Test
  void aCallGoesOnIfTheSystemRefusesThreads() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/prlimit")));
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xss1g",
                "-Xlog:disable",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                WithoutThreads.class.getName())
            .redirectErrorStream(true)
            .start();
    String said = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, child.waitFor(), said);
  }

  /** Limits its own address space, so that no further stack fits. */
  static final class WithoutThreads {
    private WithoutThreads() {}

    public static void main(String[] none) throws Exception {
      DMatrixRMaj matrix = random(400, 400);
      double[] usual = Svd.values(matrix, ONE);
      String size =
          Files.readAllLines(Path.of("/proc/self/status")).stream()
              .filter(line -> line.startsWith("VmSize"))
              .findFirst()
              .orElseThrow();
      long limit = 1024 * Long.parseLong(size.replaceAll("\\D", "")) + (900L << 20);
      new ProcessBuilder(
              "/usr/bin/prlimit", "--pid=" + ProcessHandle.current().pid(), "--as=" + limit)
          .start()
          .waitFor();
      assertThrows(OutOfMemoryError.class, () -> new Thread(() -> {}).start());
      assertArrayEquals(usual, Svd.values(matrix, FOUR));
      assertEquals(List.of(), LibraryThreads.all());
    }
  }

  @Test
  void anInterruptedReadChangesNothing() {
    DMatrixRMaj block = random(700, 100);
    RowAccumulator rows = new RowAccumulator(100, FOUR);
    RowAccumulator calm = new RowAccumulator(100, FOUR);
    for (int round = 0; round < 3; round++) {
      rows.addRows(block);
      calm.addRows(block);
      assertCancelled(rows::compressedRows);
      assertArrayEquals(calm.compressedRows().data, rows.compressedRows().data);
    }
  }

  @Test
  void anInterruptFromAnotherThreadSparesTheAccumulator() {
    DMatrixRMaj block = random(1000, 200);
    RowAccumulator rows = new RowAccumulator(200, FOUR);
    LeastSquaresAccumulator fit = new LeastSquaresAccumulator(FOUR);
    rows.addRows(block);
    for (int i = 0; i < 1000; i++) {
      fit.addRow(Arrays.copyOfRange(block.data, 200 * i, 200 * i + 200), i % 7);
    }
    double[] factor = rows.compressedRows().data;
    double[] solution = fit.fit().solution();
    for (int round = 1; round <= 20; round++) {
      interruptAfter(round * 100_000L, rows::compressedRows);
      interruptAfter(round * 100_000L, fit::fit);
    }
    assertArrayEquals(factor, rows.compressedRows().data);
    assertArrayEquals(solution, fit.fit().solution());
    rows.addRows(block);
    assertEquals(2000, rows.rows());
  }

  private static void interruptAfter(long nanos, Runnable read) {
    Thread caller = Thread.currentThread();
    Thread other =
        new Thread(
            () -> {
              LockSupport.parkNanos(nanos);
              caller.interrupt();
            });
    other.start();
    assertThrows(
        CancellationException.class,
        () -> {
          while (true) {
            read.run();
          }
        });
    assertTrue(Thread.interrupted(), "a read threw without an interrupt");
  }

  private static void assertCancelled(Runnable call) {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, call::run);
    } finally {
      Thread.interrupted();
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {TinyCalls.class, EveryRoute.class})
  void aClosedClassLoaderIsCollected(Class<?> calls) throws Exception {
    assertCollected(runInOwnLoader(calls));
  }

  /** The shortest way into the library. */
  public static final class TinyCalls implements Runnable {
    @Override
    public void run() {
      Svd.values(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 10}});
      Svd.decompose(random(3, 3));
    }
  }

  /** It finds any record whose generated {@code equals} leaves its types in a cache of JDK 17. */
  public static final class EveryRoute implements Runnable {
    @Override
    public void run() {
      StoppedCallTest.routes().forEach(route -> route.getPayload().apply(Options.defaults()));
      LeastSquares.of(random(30, 3), random(30, 1).data).standardErrors();
    }
  }

  private static WeakReference<?> runInOwnLoader(Class<?> calls) throws Exception {
    try (URLClassLoader loader = ownLoader()) {
      ((Runnable) loader.loadClass(calls.getName()).getConstructor().newInstance()).run();
      return new WeakReference<>(loader);
    }
  }

  private static URLClassLoader ownLoader() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }

  @Test
  void workersInheritNothingFromTheirFirstCaller() throws Exception {
    try (URLClassLoader loader = ownLoader()) {
      Callable<?> probe =
          (Callable<?>)
              loader.loadClass(FirstCaller.class.getName()).getConstructor().newInstance();
      assertEquals(0, probe.call(), "threads that inherited a thread-local");
    }
  }

  /** Runs in a class loader of its own, whose pool has no worker yet. */
  public static final class FirstCaller implements Callable<Integer> {
    @Override
    public Integer call() {
      AtomicInteger heirs = new AtomicInteger();
      InheritableThreadLocal<String> user =
          new InheritableThreadLocal<>() {
            @Override
            protected String childValue(String parent) {
              heirs.incrementAndGet();
              return parent;
            }
          };
      user.set("a request's context");
      List<Thread> started;
      try {
        List<Thread> before = LibraryThreads.all();
        Svd.values(random(300, 300), Options.defaults().withThreads(4));
        started = LibraryThreads.all().stream().filter(t -> !before.contains(t)).toList();
      } finally {
        user.remove();
      }
      assertFalse(started.isEmpty());
      started.forEach(thread -> assertNull(thread.getContextClassLoader()));
      return heirs.get();
    }
  }

  @Test
  void neitherTheLibraryNorAnAccumulatorHoldsACallersThread() throws Exception {
    RowAccumulator rows = new RowAccumulator(100, FOUR);
    assertCollected(
        together(
                1,
                () -> {
                  Svd.values(TINY);
                  rows.addRows(random(700, 100));
                  rows.decompose();
                  return new WeakReference<>(Thread.currentThread());
                })
            .get(0));
    assertEquals(700, rows.rows());
  }

  private static void assertCollected(Reference<?> reference) {
    assertTrue(
        eventually(
            () -> {
              System.gc();
              LockSupport.parkNanos(100_000_000);
              return reference.refersTo(null);
            }));
  }

  @Test
  void aNewThreadsTinyCallAllocatesNoWorkspace() throws Exception {
    long bytes = 0;
    for (int k = -1; k < 200; k++) {
      long one = together(1, () -> allocatedBy(() -> Svd.values(TINY))).get(0);
      bytes += k < 0 ? 0 : one;
    }
    assertTrue(bytes < 200 * 2000, bytes + " bytes");
  }

  @Test
  void virtualThreadsHoldNoWorkspace() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21);
    ThreadFactory virtual =
        (ThreadFactory)
            Class.forName("java.lang.Thread$Builder")
                .getMethod("factory")
                .invoke(Thread.class.getMethod("ofVirtual").invoke(null));
    long idle = heldBy(virtual, () -> {});
    long bytes = heldBy(virtual, () -> Svd.values(TINY)) - idle;
    assertTrue(bytes < 10_000 * 500, bytes + " bytes");
  }

  /** Returns the live heap while 10,000 threads, each of which has made a call, wait. */
  private static long heldBy(ThreadFactory factory, Runnable call) throws InterruptedException {
    CountDownLatch called = new CountDownLatch(10_000);
    Semaphore measured = new Semaphore(0);
    List<Thread> threads = new ArrayList<>();
    for (int k = 0; k < 10_000; k++) {
      threads.add(
          factory.newThread(
              () -> {
                call.run();
                called.countDown();
                measured.acquireUninterruptibly();
              }));
      threads.get(k).start();
    }
    called.await();
    System.gc();
    long held = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    measured.release(10_000);
    for (Thread thread : threads) {
      thread.join();
    }
    return held;
  }

  private static long allocatedBy(Runnable call) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    call.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  @Test
  void ejmlSvdThrowsOnAnOverflowOrAnInterruptAndThenGoesOn() {
    EjmlSvd svd = new EjmlSvd(false, false, true);
    DMatrixRMaj huge = new DMatrixRMaj(new double[][] {{1e308, 1e308}, {1e308, 1e308}});
    assertThrows(ArithmeticException.class, () -> svd.decompose(huge));
    assertCancelled(() -> svd.decompose(random(200, 200)));
    assertEquals(0, svd.numberOfSingularValues());
    assertTrue(svd.decompose(new DMatrixRMaj(new double[][] {{3, 0}, {0, 4}})));
    assertArrayEquals(new double[] {4, 3}, svd.getSingularValues());
  }

  @Test
  void ejmlSvdHoldsNoValuesIfCompletingTheBasisFails() {
    EjmlSvd svd = new EjmlSvd(true, true, false);
    assertThrows(IllegalArgumentException.class, () -> svd.decompose(random(50_000, 1)));
    assertEquals(0, svd.numberOfSingularValues());
  }
}
