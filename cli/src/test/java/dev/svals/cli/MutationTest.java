package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import us.hebi.matlab.mat.format.Mat5;

/** Damaged files end in values or in one clear line. {@code -Dmutations=N} runs more of them. */
class MutationTest {
  private static final byte[] SPICE =
      "0123456789.,;eE-+ \t\r\n\"#%[]x\0".getBytes(StandardCharsets.ISO_8859_1);

  static Stream<org.junit.jupiter.params.provider.Arguments> files() throws IOException {
    Stream<org.junit.jupiter.params.provider.Arguments> texts =
        Stream.of(
                "Title\n\nname,x,y\n\"a, b\",1.5,-2\nc,\"1,250.5\",4e3\n",
                "1,5;2\n3;4,25\n",
                ",0,1\n0,1.5,2\n1,3,4\n",
                "# name: A\n# type: matrix\n# rows: 2\n 1 2\n 3 4\n",
                "[[1.5, 2], [3, 4]]",
                "A = [1 2; 3 4];",
                "%%MatrixMarket matrix coordinate complex hermitian\n3 3 2\n1 1 1 0\n3 1 2 1\n",
                "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n")
            .map(text -> arguments(text.getBytes(StandardCharsets.UTF_8), "--quiet"));
    return Stream.concat(
        texts,
        Stream.of(
            arguments(
                "3\n1 1.5 2\n2 3 4\n3 5 0\n".getBytes(StandardCharsets.UTF_8), "--bidiagonal"),
            arguments(Samples.gzip("1,2\n3,4\n".getBytes(StandardCharsets.UTF_8)), "--quiet"),
            arguments(Samples.npy("<f8", false, "2, 2", Samples.doubles(1, 2, 3, 4)), "--quiet"),
            arguments(Samples.npy("<c16", true, "2, 1", Samples.doubles(1, 2, 3, 4)), "--quiet"),
            arguments(
                Samples.mat(
                    Mat5.newMatFile()
                        .addArray("s", Mat5.newStruct().set("A", Samples.matMatrix(1))),
                    0),
                "--quiet"),
            arguments(
                Samples.mat(Mat5.newMatFile().addArray("A", Samples.matMatrix(1)), 1), "--quiet")));
  }

  @ParameterizedTest(name = "file {index}")
  @MethodSource("files")
  void noMutationCrashesAReader(byte[] file, String option) {
    assertEquals(Main.DONE, Run.on(file, option).status());
    Random random = new Random(1);
    for (int trial = 0; trial < Integer.getInteger("mutations", 500); trial++) {
      byte[] damaged = file;
      for (int k = random.nextInt(3); k >= 0 && damaged.length > 0; k--) {
        damaged = mutated(damaged, random);
      }
      Run run = Run.on(damaged, option);
      assertFalse(
          run.err().contains("internal error") || run.err().contains("svals: not enough memory"),
          run.err() + new String(damaged, StandardCharsets.ISO_8859_1));
      if (run.status() == Main.DONE) {
        assertTrue(
            run.values().length > 0
                && Arrays.stream(run.values()).allMatch(x -> x >= 0 && Double.isFinite(x)));
      } else {
        run.assertRefused("svals: ");
      }
    }
  }

  private static byte[] mutated(byte[] file, Random random) {
    int at = random.nextInt(file.length);
    int kind = random.nextInt(8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(file, 0, at);
    if (kind > 1) {
      out.write(random.nextBoolean() ? SPICE[random.nextInt(SPICE.length)] : random.nextInt(256));
    }
    if (kind > 0) {
      int from = kind == 2 ? at : at + 1;
      out.write(file, from, file.length - from);
    }
    return out.toByteArray();
  }
}
