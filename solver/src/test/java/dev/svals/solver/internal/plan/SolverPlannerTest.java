package dev.svals.solver.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.solver.internal.plan.SolverPlan.Algorithm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverPlannerTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # order,     selected,   mdLVs, auto,  doubles, plan
          0,           0,          false, true,  true,    DQDS
          1,           1,          false, true,  true,    SMALL_DQDS
          32,          1,          false, true,  true,    SMALL_DQDS
          32,          32,         false, true,  true,    SMALL_DQDS
          33,          33,         false, true,  true,    DQDS
          10,          10,         false, false, true,    DQDS
          10,          10,         false, true,  false,   DQDS
          10,          10,         true,  true,  true,    MDLVS
          48,          1,          false, true,  true,    DQDS
          49,          0,          false, true,  true,    BISECTION
          49,          2,          false, true,  true,    BISECTION
          49,          3,          false, true,  true,    DQDS
          2400,        100,        true,  false, false,   MDLVS
          2401,        100,        true,  false, false,   BISECTION
          100000000,   100000000,  false, true,  true,    DQDS
          """)
  void aRequestGetsItsPlan(
      int order, int selected, boolean mdlvs, boolean auto, boolean doubles, Algorithm expected) {
    for (boolean refine : new boolean[] {false, true}) {
      for (boolean certify : new boolean[] {false, true}) {
        assertEquals(
            new SolverPlan(expected, refine, certify),
            SolverPlanner.plan(
                new SolverRequest(order, selected, mdlvs, auto, doubles, refine, certify)));
      }
    }
  }

  @Test
  void smallDqdsGivesWayToTheCheckedIteration() {
    assertTrue(SolverPlanner.suitsSmallDqds(16, Double.POSITIVE_INFINITY));
    assertTrue(SolverPlanner.suitsSmallDqds(17, 0x1p28));
    assertFalse(SolverPlanner.suitsSmallDqds(17, Math.nextUp(0x1p28)));
    assertEquals(
        new SolverPlan(Algorithm.DQDS, false, true),
        SolverPlanner.afterSmallDqdsDeclined(new SolverPlan(Algorithm.SMALL_DQDS, false, true)));
  }

  @ParameterizedTest
  @CsvSource({"false, 1.79e308, false", "true, 1, true", "false, 1.7976931348e308, true"})
  void aStallOrAValueNearOverflowAddsRefinement(boolean stalled, double largest, boolean refined) {
    assertEquals(
        new SolverPlan(Algorithm.MDLVS, refined, true),
        SolverPlanner.afterIteration(
            new SolverPlan(Algorithm.MDLVS, false, true), stalled, largest));
  }

  @ParameterizedTest
  @CsvSource({"1999, 0", "2000, 10", "12000, 60", "1000000, 128"})
  void aLongerBlockIsWorthMoreSweepsInDoubleDouble(int rows, int sweeps) {
    assertEquals(sweeps, SolverPlanner.presplitSweeps(rows));
  }
}
