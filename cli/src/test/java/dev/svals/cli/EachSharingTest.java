package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices of --each share the threads and the heap, and that changes none of their results. */
class EachSharingTest {
  @TempDir Path folder;

  private static byte[] random(String shape, int entries) {
    return Samples.npy(shape, new Random(entries).doubles(entries, -1, 1).toArray());
  }

  private String file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content).toString();
  }

  private static Run run(List<String> files, String options) {
    List<String> words = new ArrayList<>(files);
    words.addAll(List.of(options.split(" ", -1)));
    return Run.of(new byte[0], words.toArray(new String[0]));
  }

  private static String singleRuns(List<String> files, String options) {
    StringJoiner all = new StringJoiner("\n");
    for (String file : files) {
      all.add("# " + file + "\n" + run(List.of(file), options).out());
    }
    return all.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--quiet",
        "--largest 4",
        "--smallest 2 --refine",
        "--between 1:3 --certify",
        "--center --explained",
        "--standardize",
        "--transpose --center",
        "--reduction ejml --method mdlvs"
      })
  void eachResultIsThatOfASingleRun(String options) throws IOException {
    String sparse =
        "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 1 2\n3 1 1\n2 2 5\n1 3 1\n";
    List<String> files =
        List.of(
            file("square.npy", random("170, 170", 170 * 170)),
            file("tiny.npy", random("3, 2", 6)),
            file("wide.npy", random("20, 300", 6000)),
            file("table.csv", "x,y\n1,2\n3,5\n4,4\n".getBytes(StandardCharsets.UTF_8)),
            file("sparse.mtx", sparse.getBytes(StandardCharsets.UTF_8)));
    Run each = run(files, "--each --threads 3 " + options);
    assertEquals(Main.DONE, each.status(), each.err());
    assertEquals(singleRuns(files, options), each.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--quiet", "--center"})
  void aStreamGivesTheSameBitsWhetherItIsPostponedOrNot(String options) throws IOException {
    String tall = file("tall.npy", random("90000, 10", 900_000));
    List<String> files = List.of(tall, tall);
    String expected = singleRuns(files, options);
    for (int threads : new int[] {1, 2}) {
      Run each = run(files, "--each --stats --threads " + threads + " " + options);
      assertEquals(expected, each.out());
      assertEquals(2, each.err().lines().filter(line -> line.endsWith("route: stream")).count());
    }
  }

  @Test
  void threadsChangeNoByteOfTheOutputOrTheMessages() throws IOException {
    double[] entries = new Random(1).doubles(3000 * 64).toArray();
    entries[64 * 1500] = Double.NaN;
    List<String> files =
        List.of(
            file("large.npy", random("3, 200, 180", 3 * 200 * 180)),
            file("small.npy", Samples.npy("3000, 8, 8", entries)));
    Run alone = run(files, "--each --threads 1");
    assertEquals(3002, alone.out().lines().filter(line -> line.startsWith("#")).count());
    assertTrue(alone.err().contains("small.npy[1500]: "), alone.err());
    assertEquals(alone, run(files, "--each --threads 2"));
    assertEquals(alone, run(files, "--each --threads 5"));
  }

  @Test
  void aFileLargerThanTheHeapGoesThroughWithMatricesThatFitOnlyAlone() throws Exception {
    // A matrix takes 10 MB, and is allowed about 15 of the 32.
    String stack = file("stack.npy", random("5, 20, 64000", 5 * 20 * 64_000));
    assertTheSameUnder("-Xmx32m", stack, "--each --threads=5");
  }

  @Test
  void manyThreadsDoNotFillASmallHeapWithTinyMatrices() throws Exception {
    assertTheSameUnder(
        "-Xmx16m",
        file("tiny.npy", random("40000, 2, 2", 160_000)),
        "--each --summary --threads=64");
  }

  private static void assertTheSameUnder(String heap, String file, String options)
      throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> words =
        new ArrayList<>(
            List.of(
                java,
                heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                file));
    words.addAll(List.of(options.split(" ", -1)));
    Process small = new ProcessBuilder(words).redirectErrorStream(true).start();
    assertEquals(
        run(List.of(file), options).out(),
        new String(small.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    assertEquals(Main.DONE, small.waitFor());
  }

  @Test
  void aClosedPipeThatCostsThePlotIsAFailure() throws IOException {
    Path plot = folder.resolve("plot.svg");
    String[] words = {
      "--each", "--plot", plot.toString(), file("stack.npy", random("900, 4, 4", 14_400))
    };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      assertEquals(
          Main.FAILED,
          Main.run(
              words,
              InputStream.nullInputStream(),
              out,
              new PrintStream(err, true, StandardCharsets.UTF_8)));
    }
    assertTrue(err.toString(StandardCharsets.UTF_8).contains("the plot is not written"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void aClosedPipeEndsTheRunBeforeTheFileDoes(String threads) throws IOException {
    ByteArrayInputStream stack = new ByteArrayInputStream(random("40000, 4, 4", 640_000));
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      String[] words = {"--each", "--threads", threads, "-"};
      assertEquals(
          Main.DONE,
          Main.run(words, stack, out, new PrintStream(err, true, StandardCharsets.UTF_8)));
    }
    assertEquals("", err.toString(StandardCharsets.UTF_8));
    assertTrue(stack.available() > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void anInterruptEndsTheRunBeforeTheFileDoes(String threads) {
    ByteArrayInputStream stack = new ByteArrayInputStream(random("40000, 4, 4", 640_000));
    OutputStream interrupting =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            Thread.currentThread().interrupt();
          }
        };
    String[] words = {"--each", "--threads", threads, "-"};
    int status =
        Main.run(
            words,
            stack,
            interrupting,
            new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
    assertTrue(Thread.interrupted());
    assertEquals(Main.FAILED, status);
    assertTrue(stack.available() > 0);
  }
}
