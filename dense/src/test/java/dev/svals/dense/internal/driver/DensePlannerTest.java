package dev.svals.dense.internal.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.dense.internal.driver.DenseRequest.Choice;
import dev.svals.dense.internal.driver.DenseRequest.Vectors;
import dev.svals.solver.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Request in, plan out, on both sides of each threshold. */
class DensePlannerTest {
  /** Returns the stages for the values, and after a slash those for the vectors if they differ. */
  private static String describe(DensePlan plan) {
    return describe(plan.values())
        + (plan.reducesTwice() ? " / " + describe(plan.stages(true)) : "");
  }

  private static String describe(DensePlan.Stages stages) {
    return (stages.realForm() ? "REAL " : "") + "QR ".repeat(stages.qrPasses()) + stages.method();
  }

  private static DenseRequest request(Choice choice, boolean refined, Vectors vectors) {
    return new DenseRequest(choice, Options.defaults().withRefinement(refined), vectors);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          16,   16,  AUTO,    false, BOTH,  SMALL
          16,   128, AUTO,    false, NONE,  SMALL
          129,  16,  AUTO,    false, NONE,  QR UNBLOCKED
          17,   17,  AUTO,    false, NONE,  UNBLOCKED
          64,   20,  AUTO,    false, NONE,  UNBLOCKED
          65,   20,  AUTO,    false, NONE,  QR UNBLOCKED
          319,  160, AUTO,    false, BOTH,  UNBLOCKED
          161,  161, AUTO,    false, BOTH,  TWO_STAGE
          161,  322, AUTO,    false, RIGHT, QR TWO_STAGE
          6,    3,   BLOCKED, false, BOTH,  QR TWO_STAGE
          3,    3,   EJML,    true,  NONE,  EJML
          3,    3,   EJML,    false, BOTH,  EJML / SMALL
          500,  200, EJML,    false, BOTH,  EJML / QR TWO_STAGE
          39,   20,  AUTO,    true,  RIGHT, DOUBLE_DOUBLE / UNBLOCKED
          40,   20,  BLOCKED, true,  NONE,  QR DOUBLE_DOUBLE
          """)
  void real(int rows, int columns, Choice choice, boolean refined, Vectors vectors, String stages) {
    DensePlan plan = DensePlanner.plan(rows, columns, request(choice, refined, vectors));
    assertEquals(stages, describe(plan));
    assertEquals(rows < columns, plan.transposed());
    assertEquals(
        vectors == Vectors.BOTH || (vectors == Vectors.RIGHT && rows < columns),
        plan.longVectors());
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          144,    144,  AUTO,    false, UNBLOCKED
          145,    145,  AUTO,    false, ONE_STAGE
          1250,   1000, AUTO,    false, ONE_STAGE
          1251,   1000, AUTO,    false, TWO_STAGE
          1000,   2000, AUTO,    false, QR ONE_STAGE
          100000, 10,   AUTO,    false, QR QR QR UNBLOCKED
          10,     10,   BLOCKED, false, TWO_STAGE
          10,     10,   EJML,    false, REAL EJML / UNBLOCKED
          20,     10,   AUTO,    true,  REAL QR DOUBLE_DOUBLE / UNBLOCKED
          """)
  void complex(int rows, int columns, Choice choice, boolean refined, String stages) {
    assertEquals(
        stages,
        describe(DensePlanner.planComplex(rows, columns, request(choice, refined, Vectors.BOTH))));
  }

  @Test
  void aLowerBidiagonalMatrixIsOnlyTransposed() {
    BidiagonalShape lower = new BidiagonalShape();
    lower.admit(1, 0);
    DensePlan plan = DensePlanner.plan(50, 50, lower, request(Choice.EJML, true, Vectors.BOTH));
    assertEquals("NONE true", describe(plan) + " " + plan.transposed());
  }

  @ParameterizedTest
  @CsvSource({"10000, 96, true, true", "10001, 97, false, false"})
  void vectors(int order, int limitOrder, boolean allValues, boolean reorthogonalizes) {
    assertEquals(
        new DensePlan.Vectors(allValues, order, reorthogonalizes),
        DensePlanner.planVectors(order, limitOrder));
  }
}
