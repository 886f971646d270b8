package dev.svals.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.bounds.Bidiagonal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random hard matrices. {@code -Dstress.count=100000} makes it the long run. */
class StressTest {
  private static final Options OPTIONS = Options.defaults().withThreads(1);

  private double worstShare;
  private double worstError;
  private long stalled;

  @Test
  void everyResultAgreesWithTheReference() {
    int count = Integer.getInteger("stress.count", 600);
    long first = Long.getLong("stress.first", 0);
    for (long seed = first; seed < first + count; seed++) {
      try {
        check(Matrices.stress(seed), new SplittableRandom(seed));
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed + ": " + failure.getMessage(), failure);
      }
    }
    System.out.printf(
        "%d matrices: worst error %.1f eps, worst share of the allowance %.2f, %d stalled"
            + " blocks%n",
        count, worstError, worstShare, stalled);
  }

  private void check(Bidiagonal matrix, SplittableRandom random) {
    int n = matrix.order();
    double[] exact = SingularValues.solve(matrix, OPTIONS.withRefinement(true)).values();
    Reference reference = new Reference(matrix);
    int[] judged = judged(n, random);
    for (int i : judged) {
      assertTrue(reference.isNear(i, exact[i], 1), "refined value " + i);
    }
    for (Method method : Method.values()) {
      Spectrum spectrum = SingularValues.solve(matrix, OPTIONS.withMethod(method));
      // The refined values are proven within 1 ε, which is added here.
      double error = Accuracy.difference(exact, spectrum.values()) + 1;
      assertTrue(error <= Accuracy.allowed(n, method), method + " is off by " + error);
      worstError = Math.max(worstError, error);
      worstShare = Math.max(worstShare, error / Accuracy.allowed(n, method));
      stalled += spectrum.statistics().stalledBlocks();
    }
    checkEnclosures(matrix, judged);
    int k = Math.min(n, 1 + random.nextInt(3));
    double[] smallest =
        SingularValues.solve(matrix, OPTIONS.withSelection(Selection.smallest(k))).values();
    assertTrue(
        Accuracy.difference(Arrays.copyOfRange(exact, n - k, n), smallest) + 1
            <= Accuracy.allowed(n, Method.DQDS));
  }

  /** The reference is slow, so of a large matrix it judges both ends and a sample. */
  private static int[] judged(int n, SplittableRandom random) {
    return n < 1000
        ? IntStream.range(0, n).toArray()
        : IntStream.concat(IntStream.of(0, n - 3, n - 2, n - 1), random.ints(20, 0, n)).toArray();
  }

  private static void checkEnclosures(Bidiagonal matrix, int[] judged) {
    Spectrum spectrum = SingularValues.solve(matrix, OPTIONS.withCertification(true));
    double[] values = spectrum.values();
    double[] lower = spectrum.lowerBounds();
    double[] upper = spectrum.upperBounds();
    Reference reference = new Reference(matrix);
    for (int i : judged) {
      assertTrue(reference.isBetween(i, lower[i], upper[i]), "enclosure " + i);
      assertTrue(lower[i] <= values[i] && values[i] <= upper[i]);
      assertTrue(
          (upper[i] - lower[i]) / Math.max(values[i], Double.MIN_NORMAL)
              <= (64 + 16.0 * values.length) * Reference.EPSILON,
          "width " + i);
    }
  }
}
