package dev.svals.dense.internal.band;

import static dev.svals.dense.internal.band.PanelKernels.STRIDE;
import static dev.svals.dense.internal.band.PanelKernels.WIDTH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.svals.core.internal.runtime.Platform;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VectorKernelsTest {
  @Test
  void aBulgeLeavesTheSameBitsOnBothPaths() {
    assumeTrue(Platform.lanes() > 0 && Platform.HAS_FMA);
    assertArrayEquals(chased(false), chased(true));
  }

  private static double[] chased(boolean vector) {
    double[] band = new Random(1).doubles(2 * WIDTH * STRIDE, -1, 1).toArray();
    Bulge bulge = new Bulge(band, WIDTH, vector);
    bulge.start(1);
    bulge.passDiagonal(STRIDE + 1);
    bulge.passBeside(STRIDE + 1 + WIDTH);
    return band;
  }
}
