package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.WideEntries;
import dev.svals.core.internal.arithmetic.Wide;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the other modules read from the options and from a spectrum. */
class OptionsTest {
  private static final Bidiagonal DIAGONAL = Bidiagonal.of(new double[] {1, 4, 2}, new double[2]);

  @Test
  void eachSettingChangesItselfAndKeepsTheOthers() {
    Options plain = Options.defaults();
    assertFalse(plain.refinement() || plain.certification() || plain.tolerance() != 0);
    Options all =
        plain.withTolerance(0.25).withThreads(7).withRefinement(true).withCertification(true);
    assertEquals(
        List.of(0.25, 7, true, true),
        List.of(all.tolerance(), all.threads(), all.refinement(), all.certification()));
    assertEquals(0, all.withTolerance(0).tolerance());
    for (double bad : new double[] {-1e-9, 1, Double.NaN}) {
      assertThrows(IllegalArgumentException.class, () -> plain.withTolerance(bad));
    }
  }

  @Test
  void onlyASelectionFromTheTopHasALargestCount() {
    assertEquals(
        List.of(3, Integer.MAX_VALUE, 0, 0, 0),
        Stream.of(
                Selection.largest(3),
                Selection.all(),
                Selection.smallest(3),
                Selection.between(0, 9),
                Selection.between(1, Double.POSITIVE_INFINITY))
            .map(Selection::largestCount)
            .toList());
  }

  @Test
  void aSpectrumTellsItsPlaceAndItsWork() {
    Spectrum last =
        SingularValues.solve(DIAGONAL, Options.defaults().withSelection(Selection.smallest(1)));
    assertEquals(2, last.valuesAbove());
    assertFalse(last.isCertified());
    assertEquals(3, last.statistics().deflations());
    assertTrue(last.statistics().toString().contains("3 deflations"));
  }

  @Test
  void theUncertaintyOfAReductionWidensEachIntervalOnBothSides() {
    Wide[] squares = {Wide.of(1), Wide.of(16), Wide.of(4)};
    Bidiagonal reduced =
        new WideEntries(squares, new Wide[] {Wide.ZERO, Wide.ZERO}, Wide.of(1.5)).behind(DIAGONAL);
    Spectrum spectrum = SingularValues.solve(reduced, Options.defaults().withCertification(true));
    assertTrue(spectrum.isCertified());
    assertArrayEquals(new double[] {2.5, 0.5, 0}, spectrum.lowerBounds(), 2e-15);
    assertArrayEquals(new double[] {5.5, 3.5, 2.5}, spectrum.upperBounds(), 2e-15);
    assertTrue(spectrum.lowerBounds()[0] < 2.5 && spectrum.upperBounds()[0] > 5.5);
  }
}
