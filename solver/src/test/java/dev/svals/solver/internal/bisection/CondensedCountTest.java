package dev.svals.solver.internal.bisection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.solver.Matrices;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CondensedCountTest {
  private static final int ORDER = 4000;

  /** Counts the rows that it passes on. */
  private static final class Tally implements RowFeed {
    private final RowFeed feed;
    private int rows;

    Tally(RowFeed feed) {
      this.feed = feed;
    }

    @Override
    public void advance(int from, int to) {
      rows += to - from;
      feed.advance(from, to);
    }

    @Override
    public void advance(Wide q, Wide e) {
      rows++;
      feed.advance(q, e);
    }

    @Override
    public long exponent() {
      return feed.exponent();
    }
  }

  /** The entries swing through 100 decades, and the last rows are near the shifts. */
  @ParameterizedTest
  @CsvSource({"0.5, 1", "0.5, -1", "1, 1", "1, -1", "1.01, 1", "1.01, -1"})
  void aFewRowsGiveTheCountsAndTheLastStateOfAll(double ratio, int direction) {
    double[] b = new double[ORDER];
    Arrays.setAll(b, i -> 1.1 * Math.pow(10, direction * 50 * Math.sin(2 * Math.PI * i / ORDER)));
    double[] c = Arrays.stream(b, 0, ORDER - 1).map(x -> ratio * x).toArray();
    Entries matrix = Entries.of(Bidiagonal.of(b, c));
    ScaledQdArray array = new ScaledQdArray(matrix);
    CountBatch all = new CountBatch(8, CountMode.DOUBLE_DOUBLE, false);
    CountBatch few = new CountBatch(8, CountMode.DOUBLE_DOUBLE, false);
    for (int j = 0; j < 8; j++) {
      all.add(Wide.of(1 + j / 8.0).scaled(-array.exponent));
      few.add(Wide.of(1 + j / 8.0).scaled(-array.exponent));
    }
    array.feed(all).advance(0, ORDER);
    Tally tally = new Tally(array.feed(few));
    new CondensedCount(new ChunkBounds(matrix), few, tally, array.exponent, 0x1p-52).run();
    assertTrue(tally.rows < ORDER / 8, tally.rows + " rows");
    for (int j = 0; j < 8; j++) {
      assertEquals(all.count(j), few.count(j));
      // The last row leaves 1/D in this array.
      assertEquals(1, few.first[j] / all.first[j], 1e-14);
    }
  }

  /** With c/b = r in every row, κ tends to 1/(1 − r). */
  @Test
  void dominanceIsMeasuredByTheGeometricSeries() {
    Entries matrix = Entries.of(Matrices.toeplitz(500, 1e200, 0.9e200));
    assertTrue(DiagonalDominance.isWithin(matrix, 10.01));
    assertFalse(DiagonalDominance.isWithin(matrix, 9.99));
    assertFalse(DiagonalDominance.isWithin(Entries.of(Matrices.toeplitz(500, 0, 1)), 1e9));
  }
}
