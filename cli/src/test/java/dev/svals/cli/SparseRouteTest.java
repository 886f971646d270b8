package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tests run in a heap of 256 MB, which none of the large matrices here would fit dense. */
class SparseRouteTest {
  /** Returns the file of a matrix with the entry 1 + i mod 3 in each row i, in the given column. */
  private static String scattered(int n, IntUnaryOperator column) {
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real general\n");
    text.append(n).append(' ').append(n).append(' ').append(n).append('\n');
    for (int i = 0; i < n; i++) {
      text.append(i + 1)
          .append(' ')
          .append(column.applyAsInt(i) + 1)
          .append(' ')
          .append(i % 3 + 1)
          .append('\n');
    }
    return text.toString();
  }

  @Test
  void theLargestValuesOfALargePermutationComeAsOftenAsTheyOccur() {
    String file = scattered(30_000, i -> i * 7 % 30_000);
    Run run = Run.on(file, "--largest", "4", "--stats");
    run.assertValues(3, 3, 3, 3);
    assertTrue(run.err().contains("route: lanczos"));
    Run.on(file).assertRefused("--largest");
    Run.on(file, "--largest", "4", "--refine").assertRefused("without --refine");
  }

  @Test
  void aBandGivesAllItsValues() {
    Run run = Run.on(scattered(6000, i -> i ^ 2), "--stats");
    run.assertValues(IntStream.range(0, 6000).mapToDouble(i -> 3 - i / 2000).toArray());
    assertTrue(run.err().contains("route: band"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--center", "--standardize"})
  void centringWithoutFillingInAgreesWithTheDenseRoute(String option) {
    int n = 400;
    Random random = new Random(1);
    StringBuilder entries = new StringBuilder();
    for (int i = 1; i <= n; i++) {
      entries.append(i + " 1 " + (1e9 + random.nextGaussian()) + "\n");
      entries.append(i + " " + Math.max(2, i) + " " + random.nextDouble() + "\n");
      entries.append(i + " " + (2 + random.nextInt(n - 1)) + " " + random.nextDouble() + "\n");
    }
    String file = "%%MatrixMarket matrix coordinate real general\n400 400 1200\n" + entries;
    Run sparse = Run.on(file, option, "--largest", "3", "--explained", "--stats");
    Run dense = Run.on(file, option, "--largest", "3", "--explained", "--reduction", "blocked");
    assertTrue(sparse.err().contains("route: lanczos"));
    assertArrayEquals(numbers(dense), numbers(sparse), 88 * 0x1p-52 * numbers(dense)[0]);
  }

  private static double[] numbers(Run run) {
    return Arrays.stream(run.out().strip().split("\\s+", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void aToleranceGoesWithTheLargestValuesAlone() {
    String file = scattered(30_000, i -> i * 7 % 30_000);
    assertArrayEquals(
        new double[] {3, 3}, numbers(Run.on(file, "--largest", "2", "--tolerance", "1e-6")), 3e-6);
    assertEquals(2, Run.on("1", "--tolerance", "1e-6").status());
    assertEquals(2, Run.on("1", "--largest", "1", "--tolerance", "1").status());
    assertEquals(2, Run.on("1", "--largest", "1", "--tolerance", "1e-6", "--refine").status());
  }
}
