package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;

class BinaryFormatTest {
  @Test
  void npyOrdersAndTypesAreRead() {
    Run.on(Samples.npy("<f8", false, "3, 2", Samples.doubles(3, 0, 0, 1, 4, 0))).assertValues(5, 1);
    Run.on(Samples.npy("<f8", true, "3, 2", Samples.doubles(3, 0, 4, 0, 1, 0))).assertValues(5, 1);
    Run.on(Samples.npy("<c16", false, "1, 3", Samples.doubles(0, 3, 4, 0, 0, 12))).assertValues(13);
    Run.on(Samples.npy(">f4", false, "2,", ByteBuffer.allocate(8).putFloat(3).putFloat(4)))
        .assertValues(5);
    Run.on(Samples.npy(">f2", false, "2,", ByteBuffer.allocate(4).putInt(0x4200C400)))
        .assertValues(5);
    Run.on(
            Samples.npy(
                ">i2",
                false,
                "2,",
                ByteBuffer.allocate(4).putShort((short) -3).putShort((short) 4)))
        .assertValues(5);
    Run.on(Samples.npy("|u1", false, "", ByteBuffer.allocate(1).put((byte) 200))).assertValues(200);
    Run.on(Samples.npy(">u8", false, "", ByteBuffer.allocate(8).putLong(-1))).assertValues(0x1p64);
    Run.on(Samples.npy("<f8", true, "2, 2", Samples.doubles(3, 0, 4, 0)), "--bidiagonal")
        .assertValues(5, 0);
  }

  @Test
  void aComplexArrayLosesItsIncompleteRowsAndIsTransposed() {
    byte[] file =
        Samples.npy(
            "<c16", false, "2, 3", Samples.doubles(1, Double.NaN, 1, 1, 1, 1, 0, 3, 4, 0, 0, 12));
    Run.on(file, "--missing", "drop", "--transpose").assertValues(13);
  }

  @Test
  void singlePrecisionThatWouldGiveAnotherRankIsNoted() {
    ByteBuffer floats = Samples.doubles(0, 0);
    floats.putFloat(0, 1).putFloat(4, 1).putFloat(8, 1).putFloat(12, Math.nextUp(1f));
    byte[] file = Samples.npy("<f4", false, "2, 2", floats);
    Run run = Run.on(file, "--summary");
    assertTrue(run.out().contains("rank 2") && run.err().contains("the rank is 1"), run.err());
    assertEquals("", Run.on(file, "--summary", "--rank-tolerance", "1e-6").err());
    assertEquals("", Run.on(file).err());
  }

  @Test
  void aTallComplexArrayStreams() {
    double[] entries = new double[4 * 360_000];
    Arrays.setAll(entries, k -> new double[] {0, 2, 1, 0, 2, 0, 0, 1}[k % 8]);
    Run.on(Samples.npy("<c16", false, "360000, 2", Samples.doubles(entries)))
        .assertValues(1200, 600);
  }

  @Test
  void npyFaultsAreNamed() {
    Run.on(Samples.npy("<f8", false, "2, 2", Samples.doubles(1, 2, 3))).assertRefused("truncated");
    Run.on(Samples.npy("<f8", false, "1, 2", Samples.doubles(1, 2, 3))).assertRefused("more data");
    Run.on(Samples.npy("<f8", false, "2, 1", Samples.doubles(1, Double.NaN)))
        .assertRefused("row 2, column 1");
    Run.on(Samples.npy("<f8", false, "1, 1, 1", Samples.doubles(1))).assertRefused("3 dimensions");
    Run.on(Samples.npy("|O", false, "1,", Samples.doubles(1))).assertRefused("astype");
    Run.on(Samples.npy("<f8", false, "900000, 900000", Samples.doubles(1)))
        .assertRefused("JAVA_OPTS");
  }

  @Test
  void matVariablesAreFoundAndChosen() throws IOException {
    Run.on(
            Samples.mat(
                Mat5.newMatFile()
                    .addArray("A", Samples.matMatrix(1))
                    .addArray("n", Mat5.newScalar(2)),
                1))
        .assertValues(3, 1);
    byte[] two =
        Samples.mat(
            Mat5.newMatFile()
                .addArray("A", Samples.matMatrix(1))
                .addArray("B", Samples.matMatrix(2)),
            0);
    Run.on(two).assertRefused("--variable: A, B");
    Run.on(two, "--variable", "B").assertValues(6, 2);
    Run.on(two, "--variable", "C").assertRefused("no numeric variable 'C'");
    Run.on(Arrays.copyOf(two, two.length - 9)).assertRefused("truncated");
    Run.on(
            Samples.mat(
                Mat5.newMatFile()
                    .addArray(
                        "Problem",
                        Mat5.newStruct()
                            .set("b", Samples.matMatrix(2))
                            .set("A", Samples.matMatrix(1))),
                1))
        .assertValues(3, 1);
  }

  @Test
  void foreignFormatsAreNamed() {
    Run.on("PK\3\4xl/workbook.xml").assertRefused("zip file is truncated");
    Run.on("\u0089HDF\r\n".getBytes(StandardCharsets.ISO_8859_1)).assertRefused("HDF5");
    Run.on(new byte[] {1, 2, 3, 0, 0, 5}).assertRefused("binary");
  }
}
