package dev.svals.solver.internal.counting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.bounds.internal.entries.BidiagonalAccess;
import dev.svals.solver.Matrices;
import dev.svals.solver.internal.runtime.Platform;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CountKernelTest {
  @Test
  void vectorCountsGiveTheBitsOfScalarCounts() {
    assumeTrue(Platform.lanes() > 0);
    ScaledSquares array = new ScaledSquares(BidiagonalAccess.entries(Matrices.uniform(300, 8)));
    CountBatch[] batches = {new CountBatch(), new CountBatch(), new CountBatch(), new CountBatch()};
    for (CountBatch batch : batches) {
      new SplittableRandom(9)
          .doubles(CountBatch.SIZE, 0, 0x1p402)
          .forEach(mu -> batch.add(Wide.of(mu)));
    }
    ScalarCounts.count(array, batches[0]);
    VectorCounts.count(array, batches[1]);
    ScalarCounts.countPrecisely(array, batches[2]);
    VectorCounts.countPrecisely(array, batches[3]);
    assertArrayEquals(batches[0].count, batches[1].count);
    assertArrayEquals(batches[2].count, batches[3].count);
    assertArrayEquals(batches[2].trace, batches[3].trace);
    assertArrayEquals(batches[2].sLow, batches[3].sLow);
  }
}
