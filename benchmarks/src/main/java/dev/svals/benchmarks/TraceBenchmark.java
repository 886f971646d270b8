package dev.svals.benchmarks;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Traces;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Algorithm 2 beside the general recurrence, in nanoseconds a row. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(TraceBenchmark.ROWS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class TraceBenchmark {
  static final int ROWS = 4000;

  private final Bidiagonal matrix = Family.GAUSSIAN.matrix(ROWS);

  @Benchmark
  public double algorithm2() {
    return Traces.secondOrder(matrix);
  }

  @Benchmark
  public double[] generalOrder2() {
    return Traces.upTo(matrix, 2, Traces.Type.I);
  }

  @Benchmark
  public double[] generalOrder8() {
    return Traces.upTo(matrix, 8, Traces.Type.I);
  }
}
