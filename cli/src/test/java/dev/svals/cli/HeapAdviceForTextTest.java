package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first heap that is advised for a labelled table is enough. */
class HeapAdviceForTextTest {
  @TempDir Path folder;

  private String errors(String heap, String option) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process run =
        new ProcessBuilder(
                java,
                heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "--quiet",
                option.replace("DIR", folder.toString()),
                folder.resolve("table.csv").toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    return new String(run.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--transpose", "--scores=DIR/scores.npy"})
  void theFirstAdviceIsEnough(String option) throws Exception {
    Files.write(
        folder.resolve("table.csv"),
        IntStream.range(0, 200_000)
            .mapToObj(i -> "sample" + i + "," + i % 7 + "," + i % 5 + ",1")
            .toList());
    Matcher advice = Pattern.compile("-Xmx\\d+m").matcher(errors("-Xmx20m", option));
    assertTrue(advice.find());
    assertEquals("", errors(advice.group(), option));
  }
}
