package dev.svals.core.internal.arithmetic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The error-free transformations and {@link Wide}, against exact decimal arithmetic. */
class ArithmeticTest {
  private static final MathContext DIGITS = new MathContext(60);
  private final SplittableRandom random = new SplittableRandom(1);

  private double anyDouble() {
    return Math.scalb(random.nextDouble(-1, 1), random.nextInt(-70, 70));
  }

  private Wide anyWide() {
    double high = anyDouble();
    return Wide.of(high, Math.ulp(high) * random.nextDouble(-0.5, 0.5));
  }

  private static BigDecimal sum(double high, double low) {
    return new BigDecimal(high).add(new BigDecimal(low));
  }

  private static BigDecimal exact(Wide x) {
    return sum(x.toDouble(), x.lowPart());
  }

  private static void assertNear(BigDecimal expected, Wide actual, BigDecimal size) {
    assertTrue(
        expected.subtract(exact(actual)).abs().doubleValue() <= 0x1p-102 * size.abs().doubleValue(),
        actual + " is not " + expected);
  }

  @Test
  void aRoundedSumOrProductAndItsErrorAddUpToTheExactOne() {
    for (int trial = 0; trial < 2000; trial++) {
      double a = anyDouble();
      double b = anyDouble();
      assertEquals(0, sum(a, b).compareTo(sum(a + b, Exact.sumError(a, b, a + b))));
      BigDecimal product = new BigDecimal(a).multiply(new BigDecimal(b));
      assertEquals(0, product.compareTo(sum(a * b, Exact.productError(a, b, a * b))));
      assertEquals(0, new BigDecimal(a).pow(2).compareTo(exact(Wide.squareOf(a))));
    }
  }

  @Test
  void normalizingKeepsTheSumAndStaysInItsRange() {
    double[] high = {1, 1, 1};
    double[] low = {0.5, 0x1p-40 + 0x1p-80, 0.5};
    Exact.normalize(high, low, 1, 2);
    assertArrayEquals(new double[] {1, 1 + 0x1p-40, 1}, high);
    assertArrayEquals(new double[] {0.5, 0x1p-80, 0.5}, low);
  }

  @Test
  void wideOperationsAreRightTo102Bits() {
    for (int trial = 0; trial < 1000; trial++) {
      Wide a = anyWide();
      Wide b = anyWide();
      BigDecimal x = exact(a);
      BigDecimal y = exact(b);
      assertNear(x.add(y), a.plus(b), x.abs().add(y.abs()));
      assertNear(x.subtract(y), a.minus(b), x.abs().add(y.abs()));
      assertNear(x.multiply(y), a.times(b), x.multiply(y));
      assertNear(x.divide(y, DIGITS), a.over(b), x.divide(y, DIGITS));
      BigDecimal root = x.abs().sqrt(DIGITS);
      assertNear(root, (a.high() < 0 ? a.negated() : a).root(), root);
    }
  }

  @Test
  void wideNumbersNeitherOverflowNorUnderflow() {
    for (double x : new double[] {Double.MIN_VALUE, 3 * Double.MIN_VALUE, Double.MAX_VALUE}) {
      assertEquals(x, Wide.squareOf(x).sqrt());
      assertEquals(x, Wide.squareOf(x).over(Wide.of(x)).toDouble());
    }
    assertEquals(0x1p926, Wide.scale(Double.MIN_VALUE, 2000));
    assertEquals(Double.POSITIVE_INFINITY, Wide.scale(Double.MIN_VALUE, Long.MAX_VALUE));
    assertEquals(0, Wide.scale(Double.MAX_VALUE, Long.MIN_VALUE));
  }
}
