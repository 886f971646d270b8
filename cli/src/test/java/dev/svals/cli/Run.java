package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command in this JVM. */
record Run(int status, String out, String err) {
  static Run of(byte[] input, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            words,
            new ByteArrayInputStream(input),
            out,
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs on standard input. */
  static Run on(byte[] input, String... options) {
    return of(input, Stream.concat(Arrays.stream(options), Stream.of("-")).toArray(String[]::new));
  }

  static Run on(String input, String... options) {
    return on(input.getBytes(StandardCharsets.UTF_8), options);
  }

  double[] values() {
    assertEquals(Main.DONE, status, err);
    return out.lines().mapToDouble(Double::parseDouble).toArray();
  }

  void assertValues(double... expected) {
    assertArrayEquals(expected, values(), 1e-14 * expected[0]);
  }

  void assertRefused(String words) {
    assertEquals(Main.FAILED, status, out);
    assertEquals("", out);
    assertEquals(1, err.lines().count());
    assertTrue(err.contains(words), err);
  }
}
