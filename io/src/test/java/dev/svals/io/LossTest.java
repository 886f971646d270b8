package dev.svals.io;

import static dev.svals.io.Containers.compressed;
import static dev.svals.io.Containers.element;
import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.join;
import static dev.svals.io.Containers.mat;
import static dev.svals.io.Containers.npy;
import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.tar;
import static dev.svals.io.Containers.variable;
import static dev.svals.io.Containers.workbook;
import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No matrix is lost without a word, where a file is damaged or gives one name twice. */
class LossTest extends WalkCase {
  private static final String TABLE = lines("1,2/3,4/5,6");
  private static final byte[] ARRAY = npy("<i4", "3, 2", ints(1, 2, 3, 4, 5, 6));

  private static byte[] dense(String name) {
    return variable(name, 12, 0, 3, 2, element(5, ints(1, 3, 5, 2, 4, 6)));
  }

  /** Returns a zip that compresses nothing, and may repeat a name. */
  private static byte[] stored(Zip64Mode mode, Object... members) throws IOException {
    SeekableInMemoryByteChannel out = new SeekableInMemoryByteChannel();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out)) {
      zip.setMethod(ZipEntry.STORED);
      zip.setUseZip64(mode);
      zip.setComment("a comment");
      for (int k = 0; k < members.length; k += 2) {
        zip.putArchiveEntry(new ZipArchiveEntry(members[k].toString()));
        zip.write(Containers.bytes(members[k + 1]));
        zip.closeArchiveEntry();
      }
      zip.finish();
      return Arrays.copyOf(out.array(), (int) out.size());
    }
  }

  @Test
  void aDamagedVariableIsNamedAndThoseAroundItAreSolved() throws IOException {
    byte[] untyped = dense("B");
    untyped[0] = 0;
    byte[] thin = variable("B", 12, 0, 1, 2, element(5, ints(1, 3, 5, 2, 4, 6)));
    byte[] unnamed = variable("s", 2, 0, 1, 1, element(5, ints(2)), element(1), dense(""));
    for (byte[] damaged :
        List.of(
            untyped,
            compressed(untyped),
            compressed(element(14)),
            dense(""),
            thin,
            unnamed,
            new byte[8])) {
      byte[] file = mat(dense("A"), damaged, dense("C"));
      assertHas(attempt(file, NONE), "variable 2: the .mat file is damaged");
      assertEquals("A C", names());
      assertHas(attempt(file, NONE.withVariable("B*")), "variable 2");
      assertRefused(mat(dense("A"), damaged), NONE, "damaged", "can choose A");
      assertRefused(file, NONE.withVariable("B"), "damaged");
      assertNoted(file, NONE.withVariable("C"), "could not read variable 2");
    }
  }

  @Test
  void noFlippedBitOfACompressedVariableLosesItInSilence() throws IOException {
    byte[] sound = compressed(dense("B"));
    for (int bit = 0; bit < Byte.SIZE * sound.length; bit++) {
      byte[] damaged = sound.clone();
      damaged[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
      String failure = attempt(mat(dense("A"), damaged, dense("C")), NONE);
      assertTrue(
          failure.isEmpty() ? names().equals("A B C") : names().startsWith("A"), "bit " + bit);
    }
  }

  @Test
  void theVariablesBeforeACutAreSolved() throws IOException {
    byte[] file = mat(dense("A"), Arrays.copyOf(dense("B"), 40));
    assertHas(attempt(file, NONE), "variable 2: the file is truncated");
    assertEquals("A", names());
    assertRefused(file, NONE, "truncated");
  }

  @ParameterizedTest
  @EnumSource(names = {"Never", "Always"})
  void aCutZipIsNotTakenForAZipWithinIt(Zip64Mode mode) throws IOException {
    byte[] inner = stored(mode, "a.npy", ARRAY);
    byte[] file = stored(mode, "a.npy", ARRAY, "0.npz", inner, "1.npz", inner);
    assertEquals("a.npy 0.npz/a 1.npz/a", walk(file, NONE));
    for (int length = inner.length; length < file.length; length += 7) {
      assertHas(attempt(Arrays.copyOf(file, length), NONE), "truncated");
    }
    assertRefused(join(inner, inner), NONE, "damaged");
  }

  @Test
  void theEarlierPartsOfOneNameAreNumbered() throws IOException {
    Object[] members = {"a.csv", "7", "a.csv", "8", "a.csv", TABLE};
    for (byte[] file : List.of(tar(members), stored(Zip64Mode.Never, members))) {
      assertEquals("a.csv#1 a.csv#2 a.csv", walk(file, NONE));
      assertArrayEquals(new double[] {7}, found.get("a.csv#1"));
      assertArrayEquals(new double[] {8}, found.get("a.csv#2"));
      assertEachIsChosenByItsName();
      assertNoted(file, NONE, "skipped a.csv#1, a.csv#2");
      assertNoted(file, NONE.withVariable("a.csv"), "a.csv#1");
      assertEquals("a.csv#1 a.csv#2 a.csv", walk(file, NONE.withVariable("a.csv")));
      assertEquals("a.csv#1 a.csv#2 a.csv", walk(file, NONE.withVariable("*.csv")));
    }
    assertEquals("a#1 a", walk(stored(Zip64Mode.Never, "a.npy", ARRAY, "a.npy", ARRAY), NONE));
    assertEquals("A#1 B A", walk(mat(dense("A"), dense("B"), dense("A")), NONE));
  }

  @Test
  void theLinksOfATarAreNamed() throws IOException {
    ByteArrayOutputStream links = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(links, 512)) {
      for (byte kind : new byte[] {TarConstants.LF_LINK, TarConstants.LF_SYMLINK}) {
        TarArchiveEntry link = new TarArchiveEntry((char) kind + ".csv", kind);
        link.setLinkName("a.csv");
        tar.putArchiveEntry(link);
        tar.closeArchiveEntry();
      }
    }
    byte[] file = join(Arrays.copyOf(links.toByteArray(), 1024), tar("a.csv", TABLE));
    assertEquals("a.csv", walk(file, NONE));
    assertHas(note(), "the link 1.csv, the link 2.csv");
    assertNoted(file, NONE, "the link 1.csv, the link 2.csv");
    assertRefused(file, NONE.withVariable("1.csv"), "the link 1.csv is not read");
  }

  @Test
  void aFaultWithinATextOfAWorkbookIsInWords() throws IOException {
    // The sheet comes first, and ends within a value.
    byte[] sheet = Containers.bytes("<worksheet><sheetData><row><c><v>12345");
    byte[] file = stored(Zip64Mode.Never, "xl/worksheets/sheet1.xml", sheet, "xl/workbook.xml", "");
    assertHas(attempt(file, NONE), "malformed");
    file[new String(file, StandardCharsets.ISO_8859_1).indexOf("12345")] = '9';
    assertHas(attempt(file, NONE), "checksum");
    String entity = "<row r='1'><c r='A1' t='str'><v>a\1</v></c></row>";
    assertHas(attempt(workbook(entity), NONE), "malformed");
  }

  @Test
  void aCutInAStackIsToldOnce() throws IOException {
    byte[] stack = npy("<i4", "3, 1, 2", ints(1, 2, 3, 4, 5, 6));
    for (int lacking : new int[] {2, 10}) {
      String failure = attempt(packed("gz", Arrays.copyOf(stack, stack.length - lacking)), NONE);
      assertHas(failure, "]: the file is truncated");
      assertEquals(failure.indexOf("truncated"), failure.lastIndexOf("truncated"), failure);
    }
  }
}
