package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The notes go by the names of a route's steps, so each of those names has a case here. */
class UnusedOptionsTest {
  private static String matrix(String kind) {
    return switch (kind) {
      case "bidiagonal" -> "1 2\n0 1";
      case "complex" -> "%%MatrixMarket matrix array complex general\n2 2\n1 2\n3 4\n5 6\n7 9\n";
      case "blocks" -> sparse(false);
      case "connected" -> sparse(true);
      default -> ShiftsTest.dense(60);
    };
  }

  /** Returns 20 cycles of order 60, or one of order 1200, with a few large diagonal entries. */
  private static String sparse(boolean connected) {
    int cycle = connected ? 1200 : 60;
    StringBuilder text =
        new StringBuilder("%%MatrixMarket matrix coordinate real general\n1200 1200 2400\n");
    for (int i = 0; i < 1200; i++) {
      text.append(i + 1).append(' ').append(i + 1).append(' ').append(1000.0 / (i + 1));
      text.append('\n').append(i + 1).append(' ').append(i - i % cycle + (i + 1) % cycle + 1);
      text.append(" 1\n");
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "dense, --smallest=1 --shift=theta:2 --method=mdlvs, --method --shift",
    "dense, --largest=2 --shift=theta:2 --tolerance=1e-3, --shift --tolerance",
    "dense, --largest=9 --shift=theta:2 --reduction=blocked, ''",
    "dense, --method=mdlvs --reduction=ejml, ''",
    "dense, --refine --reduction=blocked, --reduction",
    "dense, --bounds=1 --shift=zero --reduction=ejml, --shift",
    "dense, --each --smallest=1 --shift=zero, --shift",
    "bidiagonal, --reduction=auto --shift=johnson, --reduction",
    "bidiagonal, --bounds=1 --reduction=ejml, --reduction",
    "complex, --shift=johnson, ''",
    "complex, --refine --shift=johnson, --shift",
    "blocks, --largest=1 --tolerance=1e-3 --shift=johnson, --shift",
    "connected, --largest=3 --tolerance=1e-3 --shift=johnson --reduction=auto, ''"
  })
  void exactlyTheIgnoredOptionsAreNoted(String kind, String words, String ignored) {
    Run run = Run.on(matrix(kind), words.split(" "));
    assertEquals(Main.DONE, run.status(), run.err());
    assertEquals(
        ignored,
        run.err()
            .lines()
            .filter(line -> line.contains(" is not used "))
            .map(line -> line.replaceAll(".*(--\\w+) is not used .*", "$1"))
            .collect(Collectors.joining(" ")),
        run.err());
    Run quiet = Run.on(matrix(kind), (words + " --quiet").split(" "));
    assertEquals(run.out(), quiet.out());
    assertFalse(quiet.err().contains("not used"));
  }
}
