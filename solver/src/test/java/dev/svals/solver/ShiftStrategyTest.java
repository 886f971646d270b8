package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.solver.internal.driver.DriverOptions;
import dev.svals.solver.internal.driver.SpectrumDriver;
import dev.svals.solver.internal.iteration.ShiftPolicy;
import dev.svals.solver.internal.iteration.TraceScan;
import dev.svals.solver.internal.qd.ActiveBlock;
import dev.svals.solver.internal.qd.Quantity;
import dev.svals.solver.internal.qd.ShiftSource;
import dev.svals.solver.internal.qd.Sweep;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShiftStrategyTest {
  private static Options with(ShiftStrategy strategy) {
    return Options.defaults().withShift(strategy);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void namedStrategiesAreAccurateAndSweepOneAtATime(Method method) {
    for (ShiftStrategy strategy :
        List.of(
            ShiftStrategy.laguerre(),
            ShiftStrategy.theta(1),
            ShiftStrategy.theta(5),
            ShiftStrategy.johnson(),
            ShiftStrategy.zero())) {
      for (Bidiagonal matrix : List.of(Matrices.uniform(25, 5), Matrices.toeplitz(12, 1, 1))) {
        Options options = with(strategy).withMethod(method);
        Accuracy.assertPromised(matrix, options);
        Statistics counts = SingularValues.solve(matrix, options).statistics();
        assertEquals(counts.passes(), counts.sweeps());
        assertEquals(0, counts.earlyDeflations());
      }
    }
  }

  @Test
  void aHigherOrderTakesFewerSweeps() {
    Bidiagonal matrix = Matrices.toeplitz(100, 2, 1);
    assertTrue(
        SingularValues.solve(matrix, with(ShiftStrategy.theta(4))).statistics().sweeps()
            < SingularValues.solve(matrix, with(ShiftStrategy.theta(1))).statistics().sweeps());
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, -1, 1e300, Double.POSITIVE_INFINITY})
  void aBadShiftCostsTimeButNotCorrectness(double shift) {
    for (Method method : Method.values()) {
      Options options = with(block -> shift).withMethod(method);
      Accuracy.assertPromised(Matrices.uniform(60, 6), options);
      assertTrue(
          SingularValues.solve(Matrices.uniform(60, 6), options).statistics().rejectedShifts() > 0);
    }
  }

  @Test
  void aSlowStrategyEndsAtTheSweepLimit() {
    ArithmeticException error =
        assertThrows(
            ArithmeticException.class,
            () -> SingularValues.solve(Matrices.toeplitz(5, 1, 1e-7), with(ShiftStrategy.zero())));
    assertTrue(error.getMessage().contains("zero reached the limit of 20000 sweeps"));
  }

  @Test
  void aStalledBlockIsFinishedByBisectionAndCounted() {
    Bidiagonal matrix = Matrices.uniform(50, 7);
    Spectrum spectrum =
        new Spectrum(
            new SpectrumDriver(
                    Entries.of(matrix),
                    new DriverOptions(
                        Quantity.SINGULAR_VALUE,
                        false,
                        new GivingUp(),
                        Selection.all().subset,
                        false,
                        false,
                        1,
                        null,
                        fraction -> {},
                        fraction -> {},
                        fraction -> {}))
                .solve());
    assertEquals(1, spectrum.statistics().stalledBlocks());
    assertEquals("dqds → refinement", spectrum.route().toString());
    Accuracy.assertWithin(1, matrix, spectrum.values());
  }

  private static final class GivingUp implements ShiftPolicy {
    @Override
    public void begin() {}

    @Override
    public void deflateEarly(ActiveBlock block, Sweep method) {}

    @Override
    public double shift(ActiveBlock block, TraceScan scan) {
      return 0;
    }

    @Override
    public ShiftSource source(double tau, TraceScan scan) {
      return ShiftSource.ZERO;
    }

    @Override
    public double shiftAfterRejection(TraceScan scan) {
      return 0;
    }

    @Override
    public int sweeps(ActiveBlock block, Sweep method) {
      return 1;
    }

    @Override
    public boolean hasStalled(ActiveBlock block, int idlePasses) {
      return true;
    }
  }
}
