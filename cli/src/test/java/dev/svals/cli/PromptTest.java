package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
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
}
