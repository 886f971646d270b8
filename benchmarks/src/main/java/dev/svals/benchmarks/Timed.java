package dev.svals.benchmarks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A result and the least time in which it came. */
record Timed<T>(T result, double seconds) {
  static final double EPSILON = 0x1p-52;

  /** Runs repeat for this long, which also warms them up. {@code -Dmillis=N} changes it. */
  private static final double BUDGET_SECONDS = Integer.getInteger("millis", 1500) / 1e3;

  /** Quick runs are timed in batches at least this long. */
  private static final double BATCH_SECONDS = 1e-3;

  static <T> Timed<T> once(Supplier<T> run) {
    long start = System.nanoTime();
    T result = run.get();
    return new Timed<>(result, (System.nanoTime() - start) / 1e9);
  }

  static <T> Timed<T> best(Supplier<T> run) {
    Timed<T> first = once(run);
    T result = first.result;
    double least = first.seconds;
    int batch = 1;
    // Only a very long run goes without a second try.
    for (double spent = first.seconds / 4; spent < BUDGET_SECONDS; ) {
      long start = System.nanoTime();
      for (int i = 0; i < batch; i++) {
        result = run.get();
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      least = Math.min(least, seconds / batch);
      spent += seconds;
      batch *= seconds < BATCH_SECONDS ? 2 : 1;
    }
    return new Timed<>(result, least);
  }

  static <T> Timed<T> least(List<Timed<T>> runs) {
    return Collections.min(runs, Comparator.comparingDouble(Timed::seconds));
  }

  /** Returns the promised error in ε. */
  static double promised(int order) {
    return 8 + 4 * Math.sqrt(order);
  }

  static double requireWithin(double error, double allowed, String what) {
    if (!(error <= allowed)) {
      throw new IllegalStateException(what + ": off by " + error + " eps, allowed " + allowed);
    }
    return error;
  }

  /** Returns the largest difference in ε × the first expected value. */
  static double normwiseError(double[] expected, double[] actual) {
    return IntStream.range(0, expected.length)
            .mapToDouble(i -> Math.abs(expected[i] - actual[i]))
            .max()
            .orElseThrow()
        / expected[0]
        / EPSILON;
  }

  /** Returns this time, and how many times as long it is as another. */
  String beside(Timed<?> other) {
    return time() + ", " + Table.ratio(seconds / other.seconds);
  }

  String time() {
    return seconds >= 1
        ? Table.number(seconds) + " s"
        : seconds >= 1e-3
            ? Table.number(seconds * 1e3) + " ms"
            : Table.number(seconds * 1e6) + " us";
  }
}
