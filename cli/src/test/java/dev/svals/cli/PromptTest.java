package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.io.internal.command.UserText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slips at the prompt, and options that would otherwise do nothing or mislead. */
class PromptTest {

  @Test
  void aDroppedNameKeepsItsQuotes() {
    String table = "price,usd,\"price, usd\"\n3,4,9\n";
    Run.on(table, "--drop", "\"price, usd\"").assertValues(5);
    Run.on(table, "--drop=\"price, usd\"").assertValues(5);
    Run.on(table, "--drop", "\"price\",\"usd\"").assertValues(9);
  }

  @ParameterizedTest
  @CsvSource({
    "-nullspace, --null?",
    "--output --sumary, --summary?",
    "--rigth v, --right?",
    "--plot -quiet, --plot=-quiet",
    "--stand, --standardize?"
  })
  void aSlipIsWrongUsageWithASuggestion(String words, String suggestion) {
    Run run = Run.on("1,2\n", words.split(" ", -1));
    assertEquals(Main.WRONG_USAGE, run.status());
    assertTrue(run.err().contains(suggestion), run.err());
    assertFalse(Files.exists(Path.of("space")) || Files.exists(Path.of("--sumary")));
  }

  @Test
  void anOddValueMayFollowAnEqualsSign() {
    Run.on("--odd,a\n9,5\n", "--drop=--odd").assertValues(5);
    Run.on("-1 m,a\n9,5\n", "--header", "yes", "--drop", "-1 m", "--output", "-", "-quiet")
        .assertValues(5);
  }

  @Test
  void theSmallestVectorOfAWideMatrixPointsToTheNullSpace(@TempDir Path folder) {
    String[] options = {"--smallest", "1", "--right", folder.resolve("v.csv").toString()};
    Run wide = Run.on("3,0,0\n0,2,0\n", options);
    wide.assertValues(2);
    assertTrue(wide.err().contains("--null"), wide.err());
    assertEquals("", Run.on("3,0\n0,2\n", options).err());
  }

  @Test
  void aRankToleranceThatNothingUsesIsNoted() {
    assertTrue(Run.on("3,4\n", "--rank-tolerance", "0.1").err().contains("no effect"));
    assertEquals("", Run.on("3,4\n", "--rank-tolerance", "0.1", "--summary").err());
  }

  @Test
  void failuresBeyondTwentyAreCounted(@TempDir Path folder) {
    Stream<String> absent =
        IntStream.range(0, 50).mapToObj(k -> folder.resolve("m" + k).toString());
    Run run = Run.on("3,4\n", Stream.concat(Stream.of("--each"), absent).toArray(String[]::new));
    assertEquals(Main.FAILED, run.status());
    assertEquals(21, run.err().lines().count());
    assertTrue(run.err().contains("not shown: 30") && run.out().contains("5.0"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      value = {
        "Jan-24,'",
        "MARCH1,'",
        "SEPT2,'",
        "1-Dec,'",
        "$5,'",
        "5 €,'",
        "(5),'",
        "TRUE,'",
        "false,'",
        "3 PM,'",
        "1e5,'",
        "#N/A,'",
        "2024-01-02T03:04,'",
        "May,",
        "Marker1,",
        "x1,",
        "5 kg,",
        "truer,"
      },
      quoteCharacter = '~')
  void aNameThatASpreadsheetWouldConvertGetsAnApostrophe(String name, @Nullable String mark) {
    assertEquals("\"" + (mark == null ? "" : mark) + name + "\"", UserText.cell(name));
  }
}
