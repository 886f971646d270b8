package dev.svals.io;

import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.tar;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** HDF5 that is no MATLAB file. The script beside each file says what that holds. */
class PlainHdf5Test extends WalkCase {
  private static byte[] plain() throws IOException {
    return resource("plain.h5");
  }

  private static byte[] awkward() throws IOException {
    return resource("awkward.h5");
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
    assertArrayEquals(new double[] {9, 9, 1, 2}, found.get("odd/filled"));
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
  @CsvSource({"unwritten,never written", "vast,limit of 1100", "scaled,filter 6", "paged,in pages"})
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

  @ParameterizedTest
  @CsvSource({"types", "/types", "types/", "/types/*", "types/*"})
  void aGroupStandsForAllThatIsInIt(String variable) throws IOException {
    walk(plain(), NONE.withVariable(variable));
    assertEquals(
        Set.of("types/f8", "types/f4", "types/f2", "types/i2", "types/u8"), found.keySet());
    assertHas(note(), "types/loop");
  }

  @ParameterizedTest
  @CsvSource({"table", "header", "heap"})
  void namesOfBytesAreUtf8OrElseLatin1(String group) throws IOException {
    walk(awkward(), NONE.withVariable(group));
    List<String> names = List.of("a\u00e4", "a\u00f6", "gr\u00f6\u00dfe");
    assertEquals(names.size(), found.size());
    for (int k = 0; k < names.size(); k++) {
      assertEquals(k + 1, found.get("names/" + group + "/" + names.get(k))[0]);
    }
  }

  @Test
  void aDatasetThatIsNotReadIsNamedAndTheOthersAreSolved() throws IOException {
    assertHas(
        attempt(awkward(), NONE.withVariable("types")), "types/virtual: cannot read this layout");
    assertEquals("types/a", names());
    assertHas(
        note(),
        "types/long",
        "types/opaque",
        "types/named",
        "types/regions",
        "the overlong dataset types/endless");
  }

  @Test
  void aDamagedHeaderFailsAlone() throws IOException {
    byte[] file = awkward();
    try (HdfFile sound = HdfFile.fromBytes(awkward())) {
      file[(int) sound.getByPath("chunks/hole").getAddress()] = 9;
    }
    assertHas(attempt(file, NONE.withVariable("*masked")), "chunks/hole: ", "damaged");
    assertEquals("chunks/masked", names());
  }

  @Test
  void oneMatrixIsHeldToTheLimitOnUnpacking() throws IOException {
    assertHas(attempt(awkward(), NONE.withVariable("zeros")), "limit of 1100");
    assertRefused(awkward(), NONE.withVariable("zeros"), "limit of 1100");
  }

  @Test
  void aChunkMaySkipItsFilters() throws IOException {
    assertRead(MATRIX, awkward(), NONE.withVariable("masked"));
  }

  @Test
  void anAbsentChunkHoldsNothingOfTheOneBefore() throws IOException {
    assertRead(new double[] {1, 2, 0, 0}, awkward(), NONE.withVariable("hole"));
  }

  @Test
  void aLayerOfChunksMayBeLargerThanTheWindow() throws IOException {
    assertRead(MATRIX, awkward(), NONE.withVariable("deep[5999999]"));
  }

  @Test
  void aChunkThatCannotFitIsRefusedWithAHeapThatHoldsTheMatrixToo() throws IOException {
    String message = attempt(resource("vast.h5.xz"), NONE.withVariable("vast"));
    assertHas(message, "unpacking the chunks", "-Xmx");
    long advised = Long.parseLong(message.replaceAll("(?s).*-Xmx(\\d+)m.*", "$1")) << 20;
    assertTrue(advised > Runtime.getRuntime().maxMemory() + 2_000_000_000L, message);
  }
}
