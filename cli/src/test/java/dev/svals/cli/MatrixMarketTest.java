package dev.svals.cli;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixMarketTest {
  private static Run run(String text) {
    return Run.on("%%MatrixMarket matrix " + text.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "array real general/2 2/1/2/2/1",
        "ARRAY Integer Symmetric/% note//2 2/1/2/1",
        "array complex hermitian/2 2/1 0/0 2/1 0",
        "array complex symmetric/2 2/0 1/0 2/0 1",
        "coordinate real symmetric/2 2 4/1 1 1/2 1 0.5/2 1 1.5/2 2 1",
        "coordinate complex general/2 3 2/1 3 0 3/2 1 -1 0",
        "coordinate pattern general/2 2 4/1 1/1 1/1 1/2 2"
      })
  void everyKindGivesItsValues(String text) {
    run(text).assertValues(3, 1);
  }

  @Test
  void aSkewMatrixMirrorsWithTheSignChanged() {
    run("array real skew-symmetric/3 3/1/2/2").assertValues(3, 3, 0);
  }

  @Test
  void aLargeSparseBidiagonalIsNeverMadeDense() {
    int n = 100_000;
    String entries =
        IntStream.rangeClosed(1, n)
            .mapToObj(i -> i + " " + i + " 1\n" + (i + 1) + " " + i + " 1\n")
            .collect(Collectors.joining());
    Run.on(
            "%%MatrixMarket matrix coordinate real general\n"
                + (n + 1)
                + " "
                + n
                + " "
                + 2 * n
                + "\n"
                + entries,
            "--smallest",
            "1")
        .assertValues(2 * Math.sin(Math.PI / (2 * n + 2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "coordinate real general/2 2 2/1 1 1 => 1 of the 2 entries",
        "coordinate real general/2 2 1/1 1 1/2 2 1 => line 4: there are more",
        "coordinate real general/2 2 1/0 1 1 => line 3: the entry (0, 1)",
        "coordinate real general/2 2 1/1 1 nan => line 3, column 3",
        "coordinate real general/2 2 1/1 1 1 1 => line 3",
        "coordinate real general/1 1 2/1 1 1e308/1 1 1e308 => overflows",
        "coordinate real symmetric/2 2 2/2 1 1/1 2 1 => both sides",
        "coordinate real symmetric/2 3 0 => square",
        "coordinate real skew-symmetric/2 2 1/1 1 1 => must be zero",
        "coordinate real banded/2 2 0 => 'banded'",
        "coordinate real general/900000 900000 1/1 900000 1 => --largest",
        "coordinate real general/9000000000 9 0 => limit",
        "array real general/0 0 => empty"
      })
  void faultsAreNamed(String text, String words) {
    run(text).assertRefused(words);
  }
}
