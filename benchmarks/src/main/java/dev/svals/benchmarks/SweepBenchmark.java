package dev.svals.benchmarks;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.solver.ShiftStrategy;
import dev.svals.solver.internal.iteration.TraceScan;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.Dqds;
import dev.svals.solver.internal.qd.InitialBlock;
import dev.svals.solver.internal.qd.Mdlvs;
import dev.svals.solver.internal.qd.PendingBlock;
import dev.svals.solver.internal.qd.QdArray;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.Sweep;
import dev.svals.solver.internal.qd.WorkCounters;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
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

/**
 * The sweep kernels in nanoseconds a row, beside the divisions that a pipelined pass cannot do
 * without.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SweepBenchmark.ROWS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class SweepBenchmark {
  static final int ROWS = 4000;

  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private final WorkCounters counts = new WorkCounters();
  private final Sweep dqds = new Dqds(new ThreadTeam(1));
  private final Sweep mdlvs = new Mdlvs(new ThreadTeam(1));
  private final TraceScan scan = new TraceScan();
  private final double[] quotients = new double[4 * SPECIES.length()];
  private final ActiveBlock block;
  private final double tau;

  /** Loads a Gaussian block, and a safe shift for it. */
  public SweepBenchmark() {
    Bidiagonal matrix = Family.GAUSSIAN.matrix(ROWS);
    QdArray array = new QdArray(matrix.order(), Quantity.SINGULAR_VALUE);
    for (int i = 0; i < matrix.order(); i++) {
      array.q[i] = matrix.q(i);
      array.e[i] = i == matrix.order() - 1 ? 0 : matrix.e(i);
    }
    Span rows = new Span(0, matrix.order());
    block = new ActiveBlock(array, counts);
    block.load(new PendingBlock(rows, new InitialBlock(rows, 0x1p-52), 0, 0, 0), 256);
    tau = ShiftStrategy.laguerre().shift(block.snapshot()) / 2;
  }

  @Benchmark
  public boolean oneSweep() {
    return dqds.pass(block, tau, 1, tau);
  }

  @Benchmark
  public boolean fourScalarSweeps() {
    return dqds.pass(block, tau, 4, tau);
  }

  @Benchmark
  public boolean deepPass() {
    return dqds.pass(block, tau, dqds.depth(ROWS), tau);
  }

  @Benchmark
  public boolean oneMdlvsStep() {
    return mdlvs.pass(block, tau, 1, tau);
  }

  @Benchmark
  public boolean deepMdlvsPass() {
    return mdlvs.pass(block, tau, mdlvs.depth(ROWS), tau);
  }

  @Benchmark
  public int splitsAndTraces() {
    return scan.untilSplit(block);
  }

  @Benchmark
  public double[] fourVectorDivisions() {
    for (int i = 0; i < ROWS; i++) {
      DoubleVector divisor = DoubleVector.fromArray(SPECIES, block.q, block.start + i);
      for (int k = 0; k < 4; k++) {
        DoubleVector.broadcast(SPECIES, k + 1.1)
            .div(divisor)
            .intoArray(quotients, k * SPECIES.length());
      }
    }
    return quotients;
  }
}
