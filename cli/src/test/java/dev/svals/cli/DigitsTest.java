package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import dev.svals.cli.internal.reports.Report;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DigitsTest {
  @Test
  void numbersArePrintedAsTheJdkPrintsThem() throws IOException {
    Random random = new Random(1);
    DoubleStream.Builder samples =
        DoubleStream.builder().add(0).add(Double.MIN_VALUE).add(Double.MAX_VALUE);
    for (int k = 0; k < 20_000; k++) {
      double x = Math.pow(10, random.nextDouble(-4, 8));
      double two = Math.scalb(1.0, Math.getExponent(x));
      double ten = Math.pow(10, Math.rint(Math.log10(x)));
      samples
          .add(x)
          .add(Math.rint(x * 1000) / 1000)
          .add(Double.longBitsToDouble(Double.doubleToLongBits(x) & (-1L << random.nextInt(52))))
          .add(two + random.nextInt(-9, 10) * Math.ulp(two) / 2)
          .add(ten + random.nextInt(-9, 10) * Math.ulp(ten));
    }
    double[] numbers = samples.build().toArray();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Report(Map.of("value", numbers), Map.of(), null, Map.of())
        .alone(Report.Format.TEXT)
        .writeTo(out);
    assertIterableEquals(
        Arrays.stream(numbers).mapToObj(Double::toString).toList(),
        out.toString(StandardCharsets.UTF_8).lines().toList());
  }
}
