package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.io.internal.command.CommandFailure;
import dev.svals.io.internal.command.Destination;
import dev.svals.io.internal.command.Document;
import dev.svals.io.internal.command.Outputs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
  private static final String DIAGONAL = "4 0 0\n0 0 0\n0 0 3\n";

  @TempDir Path folder;

  @Test
  void layoutsOfTheOutputAreFixed() {
    assertEquals("4.0\n3.0\n0.0\n", Run.on(DIAGONAL).out());
    assertEquals("value\n4.0\n3.0\n", Run.on(DIAGONAL, "--format", "csv", "--largest", "2").out());
    assertEquals(
        "{\n  \"values\": [3.0, 0.0]\n}\n",
        Run.on(DIAGONAL, "--format", "json", "--between", "0:3").out());
    assertEquals("0.0 0.0 0.0\n", Run.on(DIAGONAL, "--certify", "--smallest", "1").out());
    assertEquals(
        "norm2 4.0\nfrobenius 5.0\nnuclear 7.0\nsmallest 0.0\ncondition Infinity\nrank 2\n",
        Run.on(DIAGONAL, "--summary").out());
    assertTrue(
        Run.on(DIAGONAL, "--summary", "--format", "json").out().contains("\"condition\": null,"));
    assertEquals(
        "theta_1 0.0\ntheta_2 0.0\nlaguerre 0.0\njohnson 0.0\n",
        Run.on(DIAGONAL, "--bounds", "2").out());
  }

  @Test
  void everyMethodShiftAndReductionGivesTheValues() {
    for (String option :
        List.of(
            "--method=mdlvs",
            "--shift=theta:3",
            "--shift=zero",
            "--shift=johnson",
            "--shift=laguerre",
            "--reduction=blocked",
            "--reduction=ejml",
            "--threads=1")) {
      Run.on("1 2\n2 1", option).assertValues(3, 1);
    }
    assertTrue(Run.on("1 2\n2 1", "--stats").err().contains("sweeps"));
  }

  @Test
  void aCertificateForDenseInputStatesItsScope() {
    String dense = "1 2\n2 1";
    assertEquals("", Run.on(dense, "--certify").err());
    assertTrue(Run.on(dense, "--certify", "--format", "json").out().contains("\"matrix\""));
    assertTrue(
        Run.on(dense, "--certify", "--quiet", "--reduction", "ejml")
            .err()
            .contains("no certificate for the dense matrix"));
    assertTrue(
        Run.on(dense, "--refine", "--format", "json", "--reduction", "ejml")
            .out()
            .contains("reduced bidiagonal"));
    assertTrue(Run.on(dense, "--bounds", "2").err().contains("reduced bidiagonal"));
    assertEquals("", Run.on("1 2\n0 1", "--certify").err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--nonsense",
        "--ref",
        "--bounds 0",
        "--bounds 513",
        "--method qr",
        "--shift theta:x",
        "--largest -1",
        "--between 2:1",
        "--between 1",
        "--largest 1 --smallest 1",
        "--summary --certify",
        "--threads 1 --threads 2",
        "second.csv",
        "--plot -"
      })
  void wrongUsageExitsWithTwo(String words) {
    Run run = Run.on(DIAGONAL, words.split(" "));
    assertEquals(Main.WRONG_USAGE, run.status());
    assertEquals(1, run.err().lines().count());
  }

  @Test
  void helpFitsAScreen() {
    String help = Run.of(new byte[0], "--help").out();
    assertTrue(help.lines().count() <= 24 && help.lines().allMatch(line -> line.length() <= 80));
  }

  @Test
  void outputIsWrittenWholeOrNotAtAll() throws IOException {
    Path file = Files.writeString(folder.resolve("out.txt"), "old");
    Run.on("1 x", "--output", file.toString(), "--labels", "0").assertRefused("not a number");
    assertThrows(
        CommandFailure.class,
        () -> {
          Outputs outputs = new Outputs();
          outputs.add(
              "left", Destination.of(file.toString(), OutputStream.nullOutputStream(), "-"));
          outputs.add("right", Destination.of(file + ".2", OutputStream.nullOutputStream(), "-"));
          outputs.put("left", Document.of("whole"));
          outputs.put(
              "right",
              out -> {
                out.write(new byte[40_000]);
                throw new IOException("No space left on device");
              });
          outputs.write();
        });
    assertEquals("old", Files.readString(file));
    assertEquals("", Run.on(DIAGONAL, "--output", file.toString()).out());
    assertEquals("4.0\n3.0\n0.0\n", Files.readString(file));
    assertArrayEquals(new String[] {"out.txt"}, folder.toFile().list());
    Run.of(new byte[0], "--output", file.toString(), file.toString())
        .assertRefused("it is the input");
    Run.on(DIAGONAL, "--output", folder.resolve("no/such.txt").toString())
        .assertRefused("no such file");
    Run.of(new byte[0], folder.resolve("absent.csv").toString())
        .assertRefused("absent.csv: no such file");
  }

  @Test
  void linksAreFollowedAsTheSystemFollowsThem() throws IOException {
    Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("target"));
    Run.on(DIAGONAL, "--output", dangling.toString());
    assertEquals("4.0\n3.0\n0.0\n", Files.readString(folder.resolve("target")));
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), Files.createDirectories(folder.resolve("a/b")));
    Run.on(DIAGONAL, "--output", link + "/../out");
    assertEquals("4.0\n3.0\n0.0\n", Files.readString(folder.resolve("a/out")));
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Run.on(DIAGONAL, "--output", loop.toString()).assertRefused("symbolic links");
  }

  @Test
  void aClosedPipeIsQuiet() throws IOException {
    java.nio.channels.Pipe pipe = java.nio.channels.Pipe.open();
    pipe.source().close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (OutputStream out = java.nio.channels.Channels.newOutputStream(pipe.sink())) {
      assertEquals(
          Main.DONE,
          Main.run(
              new String[] {"--help"},
              InputStream.nullInputStream(),
              out,
              new PrintStream(err, true, StandardCharsets.UTF_8)));
    }
    assertEquals(0, err.size());
  }

  @Test
  void thePlotKeepsAFileNameAsText() throws Exception {
    Path input = Files.writeString(folder.resolve("a&b <i>%d.txt"), DIAGONAL);
    Path plot = folder.resolve("plot.svg");
    Run.of(new byte[0], "--plot", plot.toString(), input.toString()).assertValues(4, 3, 0);
    org.w3c.dom.Document svg =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
    assertTrue(
        svg.getElementsByTagName("title").item(0).getTextContent().contains("a&b <i>%d.txt"));
    assertEquals(2, svg.getElementsByTagName("circle").getLength());
    assertTrue(Files.readString(plot).contains("rank threshold 2.7e-15"));
  }
}
