package dev.svals.io;

import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.tar;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** HDF5 that is no MATLAB file. make-plain.py says what plain.h5 holds. */
class PlainHdf5Test extends WalkCase {
  private static byte[] plain() throws IOException {
    try (InputStream in = PlainHdf5Test.class.getResourceAsStream("plain.h5")) {
      return in.readAllBytes();
    }
  }

  @Test
  void everyNumericTypeIsReadInEitherOrderOfBytes() throws IOException {
    attempt(plain(), NONE);
    for (String type : List.of("f8", "f4", "f2", "i2", "u8")) {
      assertArrayEquals(MATRIX, found.get("types/" + type), type);
    }
    assertArrayEquals(counting(1, 8), found.get("complex"));
    assertArrayEquals(new double[] {1, 0, 0, 1}, found.get("bool"));
    assertEachIsChosenByItsName();
    assertRead(MATRIX, packed("gz", tar("p.h5", plain())), NONE.withVariable("/types/f2"));
  }

  @Test
  void chunksAreUnpackedAndPutInTheirPlaces() throws IOException {
    attempt(plain(), NONE);
    for (int k = 0; k < 3; k++) {
      assertArrayEquals(counting(1 + 20 * k, 20), found.get("gzip[" + k + "]"));
    }
    assertArrayEquals(counting(1, 4), found.get("lzf[0]"));
    assertArrayEquals(new double[] {0, 0, 1, 2}, found.get("gaps"));
  }

  @Test
  void linksAreNamedAndNotFollowed() throws IOException {
    attempt(plain(), NONE);
    assertHas(
        note(), "1 vector", "the link outside", "the repeated group types/loop", "the text title");
    assertRefused(plain(), NONE.withVariable("outside"), "the link outside is not read");
  }

  @Test
  void aScaleThatIsNotAppliedIsNoted() throws IOException {
    assertNoted(plain(), NONE.withVariable("packed"), "scale_factor");
  }

  @ParameterizedTest
  @CsvSource({
    "filled,not all written",
    "unwritten,never written",
    "vast,limit of 1100",
    "scaled,filter 6",
    "twins,UTF-8"
  })
  void whatWouldBeMisreadIsRefused(String name, String words) throws IOException {
    assertHas(attempt(plain(), NONE.withVariable("odd/" + name)), words);
  }

  @Test
  void theOnlyMatrixNeedsNoName() throws IOException {
    Path file = folder.resolve("weights.h5");
    try (WritableHdfFile out = HdfFile.write(file)) {
      out.putDataset("bias", new double[] {7, 8});
      out.putGroup("dense").putDataset("kernel", new float[][] {{1, 2}, {3, 4}, {5, 6}});
    }
    byte[] bytes = Files.readAllBytes(file);
    assertNoted(bytes, NONE, "took dense/kernel");
    assertRefused(Arrays.copyOf(bytes, bytes.length - 1), NONE, "truncated");
  }

  @Test
  void damageAnywhereEndsInAMessageOrAResult() throws IOException {
    Random random = new Random(5);
    byte[] sound = plain();
    for (int trial = 0; trial < 150; trial++) {
      byte[] file = sound.clone();
      file[random.nextInt(file.length)] ^= (byte) (1 << random.nextInt(8));
      attempt(file, NONE);
      if (found.containsKey("gzip[2]")) {
        assertArrayEquals(counting(41, 20), found.get("gzip[2]"));
      }
    }
  }
}
