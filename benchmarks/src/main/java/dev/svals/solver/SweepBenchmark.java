package dev.svals.solver;

import dev.svals.benchmarks.Family;
import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.internal.Crew;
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
 * The sweep kernels in nanoseconds a row, beside the divisions that a vector pass cannot do
 * without. It is in the solver's package since the kernels are not public.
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

  private final Statistics counts = new Statistics();
  private final Sweep dqds = new Dqds(counts);
  private final Sweep mdlvs = new Mdlvs();
  private final Survey survey = new Survey();
  private final double[] quotients = new double[4 * SPECIES.length()];
  private final ActiveBlock block;
  private final double tau;

  /** Loads a Gaussian block, and a safe shift for it. */
  public SweepBenchmark() {
    Bidiagonal matrix = Family.GAUSSIAN.matrix(ROWS);
    Iteration iteration =
        new Iteration(
            matrix,
            Quantity.SINGULAR_VALUE,
            Options.defaults(),
            new Crew(1),
            counts,
            Policy.STANDARD);
    block = new ActiveBlock(iteration, counts);
    block.load(new RangeSplitter(matrix, iteration).split().get(0), VectorPipeline.sweeps());
    block.pad(VectorPipeline.sweeps());
    tau = ShiftStrategy.laguerre().shift(block.snapshot()) / 2;
  }

  @Benchmark
  public boolean oneSweep() {
    return dqds.pass(block, tau, 1, tau);
  }

  @Benchmark
  public boolean fourScalarSweeps() {
    return ScalarPipeline.pass(block, block.q, block.e, tau);
  }

  @Benchmark
  public boolean vectorSweeps() {
    return VectorPipeline.pass(block, tau);
  }

  @Benchmark
  public boolean oneMdlvsStep() {
    return mdlvs.pass(block, tau, 1, tau);
  }

  @Benchmark
  public int splitsAndTraces() {
    return survey.untilSplit(block);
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
