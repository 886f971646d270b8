package dev.svals.sparse.internal.lanczos;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.solver.Options;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.UserOperator;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** The work of Lanczos, counted in products. */
class LargestTripletsTest {
  @Test
  void furtherCopiesOfTheLastValueCostNoProducts() {
    int[] products = new int[2];
    for (int run = 0; run < 2; run++) {
      int own = run;
      int copies = run == 0 ? 12 : 1200;
      // Entries that differ by rounding, as the copies in a graph do.
      double[] diagonal = new double[3000];
      Arrays.setAll(
          diagonal, i -> i < copies ? 1 - i % 7 * 0x1p-53 : 0.99 * (3000 - i) / (3000 - copies));
      BiConsumer<double[], double[]> product =
          (x, y) -> {
            products[own]++;
            Arrays.setAll(y, i -> diagonal[i] * x[i]);
          };
      Operator operator = new UserOperator(3000, 3000, product, product);
      assertArrayEquals(
          new double[] {1, 1, 1, 1, 1},
          LargestTriplets.find(operator, 5, Options.defaults(), Double.POSITIVE_INFINITY).values(),
          (8 + 4 * Math.sqrt(3000)) * 0x1p-52);
    }
    assertTrue(products[1] < 1.2 * products[0], Arrays.toString(products));
  }
}
