package dev.svals.solver.internal.bisection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.core.internal.runtime.VectorGate;
import dev.svals.solver.Accuracy;
import dev.svals.solver.Matrices;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.internal.qd.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountKernelTest {
  @ParameterizedTest
  @EnumSource(CountMode.class)
  void vectorCountsGiveTheBitsOfPlainCounts(CountMode mode) {
    assumeTrue(VectorGate.isPossible() && Platform.HAS_FMA);
    ScaledQdArray array = new ScaledQdArray(Entries.of(Matrices.uniform(300, 8)));
    CountBatch plain = new CountBatch(37, mode, false);
    CountBatch vector = new CountBatch(37, mode, true);
    for (CountBatch batch : List.of(plain, vector)) {
      new SplittableRandom(9).doubles(37, 0, 0x1p202).forEach(x -> batch.add(Wide.squareOf(x)));
      array.feed(batch).advance(0, 300);
    }
    for (int j = 0; j < 37; j++) {
      assertEquals(plain.signs[j], vector.signs[j]);
      assertEquals(plain.trace[j], vector.trace[j]);
      assertEquals(plain.s[j], vector.s[j]);
      assertEquals(plain.sLow[j], vector.sLow[j]);
    }
  }

  @Test
  void aGuessThatIsItsNeighboursValueIsNotTrusted() {
    Bidiagonal matrix = Matrices.toeplitz(100, 2, 1);
    double[] exact = SingularValues.solve(matrix, Options.defaults().withRefinement(true)).values();
    for (int k = 1; k < 99; k++) {
      double[] values = exact.clone();
      values[k] = exact[k + 1] * (1 - 1e-6); // below its neighbour, which takes its place
      new SturmCheck(Entries.of(matrix), Quantity.SINGULAR_VALUE, 48)
          .finish(values, 0, new ThreadTeam(1));
      assertEquals(exact[k], values[99 - k], 48 * 0x1p-52 * exact[k]);
    }
  }

  /** The check is what keeps the promise, so it must mend any guess, not only close ones. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-14, 1e-11, 1e-5, 0.9})
  void theCheckMendsSpoiltValues(double noise) {
    for (int kind = 0; kind < Matrices.KINDS; kind++) {
      SplittableRandom random = new SplittableRandom(kind);
      Bidiagonal matrix = Matrices.ofKind(kind, 300, random);
      if (!matrix.isWide()) {
        double[] values = SingularValues.solve(matrix, Options.defaults()).values();
        Arrays.setAll(values, i -> values[i] * (1 + noise * random.nextDouble(-1, 1)));
        double promised = 8 + 4 * Math.sqrt(300);
        new SturmCheck(Entries.of(matrix), Quantity.SINGULAR_VALUE, promised)
            .finish(values, 0, new ThreadTeam(2));
        double[] descending = Arrays.stream(values).map(x -> -x).sorted().map(x -> -x).toArray();
        Accuracy.assertWithin(promised, matrix, descending);
      }
    }
  }
}
