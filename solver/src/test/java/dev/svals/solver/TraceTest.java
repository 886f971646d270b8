package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private static final MathContext DIGITS = new MathContext(50);

  /** Solves with a trace, which must add up to the statistics and change nothing. */
  private static List<Pass> trace(Bidiagonal matrix, Options options) {
    List<Pass> trace = new ArrayList<>();
    Thread caller = Thread.currentThread();
    Spectrum traced =
        SingularValues.solve(
            matrix,
            options.withTrace(
                pass -> {
                  assertSame(caller, Thread.currentThread());
                  trace.add(pass);
                }));
    Spectrum plain = SingularValues.solve(matrix, options);
    assertArrayEquals(plain.values(), traced.values());
    List<Pass> accepted = trace.stream().filter(Pass::accepted).toList();
    long sweeps = accepted.stream().mapToLong(Pass::sweeps).sum();
    Statistics statistics = plain.statistics();
    assertEquals(statistics.passes(), accepted.size());
    assertEquals(statistics.sweeps(), sweeps);
    assertEquals(statistics.rejectedShifts(), trace.size() - accepted.size());
    assertEquals(statistics.wastedSweeps(), trace.stream().mapToLong(Pass::sweeps).sum() - sweeps);
    return trace;
  }

  /** These values converge in order, so each block is the first rows and has the largest values. */
  @ParameterizedTest
  @CsvSource({"12, 0, LAGUERRE", "60, 0, LAGUERRE", "60, 1, THETA", "60, 3, THETA"})
  void aReplayInHighPrecisionAcceptsEveryBoundAndGivesTheSameEntries(
      int n, int order, Pass.Source source) {
    ShiftStrategy strategy =
        order > 0
            ? ShiftStrategy.theta(order)
            : n > 32 ? ShiftStrategy.laguerre() : ShiftStrategy.auto();
    double scale = 0x1p600;
    List<Pass> trace =
        trace(Matrices.toeplitz(n, scale, scale), Options.defaults().withShift(strategy));
    assertTrue(trace.size() > n);
    BigDecimal[] q = new BigDecimal[n];
    Arrays.fill(q, BigDecimal.ONE);
    BigDecimal[] e = q.clone();
    double sum = 0;
    int compared = 0;
    for (Pass pass : trace) {
      assertEquals(0, pass.firstRow());
      assertTrue(pass.accepted() && (pass.source() == source || pass.shift() == 0));
      double tau = Math.pow(pass.shift() / scale, 2);
      double least = Math.pow(2 * Math.cos(pass.rows() * Math.PI / (2 * n + 1)), 2);
      assertEquals(sum, Math.pow(pass.earlierShifts() / scale, 2), 1e-13 * sum);
      sum += tau;
      assertTrue(sum <= least * (1 + 1e-13), pass.toString());
      // Once a shift is within rounding of a value, the replay's last e is its own.
      if (pass.rows() == n && sum < least * (1 - 1e-6)) {
        double last = sweep(q, e, new BigDecimal(tau));
        assertEquals(Math.sqrt(last), pass.lastOffDiagonal() / scale, 1e-7 * Math.sqrt(last));
        compared++;
      }
    }
    assertTrue(compared > 0);
  }

  private static double sweep(BigDecimal[] q, BigDecimal[] e, BigDecimal tau) {
    BigDecimal d = q[0].subtract(tau);
    for (int i = 0; i < q.length - 1; i++) {
      q[i] = d.add(e[i]);
      BigDecimal t = q[i + 1].divide(q[i], DIGITS);
      e[i] = e[i].multiply(t, DIGITS);
      d = d.multiply(t, DIGITS).subtract(tau);
      assertTrue(d.signum() > 0);
    }
    q[q.length - 1] = d;
    return e[q.length - 2].doubleValue();
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 30, 500})
  void aTraceIsTheSameOnAnyThreadsAndItsBoundsHaveTheirBlocksValuesAboveThem(int n) {
    for (int kind = 0; kind < Matrices.KINDS; kind++) {
      Bidiagonal matrix = Matrices.ofKind(kind, n, new SplittableRandom(kind));
      Options options = Options.defaults().withMethod(Method.values()[kind % 3 / 2]);
      List<Pass> trace = trace(matrix, options.withThreads(3));
      assertEquals(trace, trace(matrix, options.withThreads(1)));
      double[] values = SingularValues.solve(matrix, options).values();
      for (Pass pass : trace) {
        if (pass.source() == Pass.Source.LAGUERRE) {
          double bound = Math.hypot(pass.shift(), pass.earlierShifts());
          assertTrue(bound <= values[pass.rows() - 1] * (1 + 1e-12) + 4 * Double.MIN_VALUE);
        }
      }
    }
  }

  @Test
  void aRejectedGuessWastesItsWholePass() {
    List<Pass> rejected =
        trace(Matrices.uniform(1000, 3), Options.defaults()).stream()
            .filter(pass -> !pass.accepted())
            .toList();
    assertTrue(rejected.stream().anyMatch(p -> p.source() == Pass.Source.GUESS && p.sweeps() > 1));
  }

  @ParameterizedTest
  @CsvSource({"1e300, 1", "-1, 0", "NaN, 0"})
  void aBadShiftIsFollowedByLaguerresBound(double shift, int wasted) {
    List<Pass> trace = trace(Matrices.uniform(8, 1), Options.defaults().withShift(block -> shift));
    assertFalse(trace.get(0).accepted());
    assertEquals(Pass.Source.CUSTOM, trace.get(0).source());
    assertEquals(wasted, trace.get(0).sweeps());
    assertEquals(Math.signum(shift), Math.signum(trace.get(0).shift()));
    assertEquals(Pass.Source.LAGUERRE, trace.get(1).source());
  }

  @Test
  void theShiftsOfEigenvaluesAreNotRoots() {
    List<Pass> trace = new ArrayList<>();
    Options options = Options.defaults().withShift(ShiftStrategy.theta(1)).withTrace(trace::add);
    Eigenvalues.ofQdArray(Matrices.constant(3, 600), Matrices.constant(2, 600), options);
    // J₁ of the matrix of ones is 1 + 2 + 3.
    assertEquals(100, trace.get(0).shift(), 1e-10);
  }

  @Test
  void sweepsInDoubleDoubleAreTracedAndCounted() {
    double[] b = new SplittableRandom(1).doubles(4000).toArray();
    Bidiagonal matrix = Bidiagonal.of(b, Matrices.constant(3999, 1e-7));
    Pass first = trace(matrix, Options.defaults()).get(0);
    assertEquals(
        new Pass(0, 4000, 1, 0, 0, Pass.Source.ZERO, true, first.lastOffDiagonal()), first);
  }

  @Test
  void bisectionMakesNoPass() {
    Options few = Options.defaults().withSelection(Selection.smallest(1));
    assertEquals(List.of(), trace(Matrices.uniform(100, 1), few));
  }

  @Test
  void aListenersExceptionReachesTheCaller() {
    Options failing =
        Options.defaults()
            .withTrace(
                pass -> {
                  throw new IllegalStateException();
                });
    assertThrows(
        IllegalStateException.class, () -> SingularValues.solve(Matrices.uniform(99, 1), failing));
  }
}
