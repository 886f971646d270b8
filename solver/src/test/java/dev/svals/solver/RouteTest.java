package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.svals.solver.internal.plan.Routes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RouteTest {
  private static Spectrum solve(int n, Options options) {
    return SingularValues.solve(Matrices.uniform(n, 1), options);
  }

  @Test
  void aSpectrumTellsWhatRan() {
    Options options = Options.defaults();
    assertEquals("dqds", solve(5, options).route().toString());
    assertEquals("mdLVs", solve(5, options.withMethod(Method.MDLVS)).route().toString());
    assertEquals(
        "bisection", solve(100, options.withSelection(Selection.largest(1))).route().toString());
    assertEquals(
        "dqds → refinement → certification",
        solve(100, options.withRefinement(true).withCertification(true)).route().toString());
  }

  @Test
  void earlierStepsGoInFrontAndChangeNothingElse() {
    Spectrum plain = solve(5, Options.defaults());
    Spectrum reduced = Routes.after(List.of("TSQR"), Routes.after(List.of("reduction"), plain));
    assertEquals(List.of("TSQR", "reduction", "dqds"), reduced.route().steps());
    assertEquals(List.of("dqds"), plain.route().steps());
    assertArrayEquals(plain.values(), reduced.values());
  }

  @Test
  void aRouteIsAnImmutableValue() {
    List<String> steps = new ArrayList<>(List.of("dqds"));
    Route made = Route.of(steps);
    steps.add("refinement");
    Route ran = solve(5, Options.defaults()).route();
    assertEquals(ran, made);
    assertEquals(ran.hashCode(), made.hashCode());
    assertNotEquals(ran, Route.of(steps));
    assertThrows(UnsupportedOperationException.class, () -> made.steps().clear());
  }
}
