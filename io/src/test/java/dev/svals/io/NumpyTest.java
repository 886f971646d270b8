package dev.svals.io;

import static dev.svals.io.Containers.doubles;
import static dev.svals.io.Containers.npy;
import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class NumpyTest extends FileCase {
  @Test
  void anyByteButZeroIsTrue() throws IOException {
    assertRead(new double[] {1, 0, 1, 1}, npy("|b1", "2,2", new byte[] {-1, 0, 1, 2}), NONE);
  }

  @Test
  void repeatedBooleanEntriesStayOne() throws IOException {
    byte[] file =
        zip(
            "format.npy", npy("|S3", "", "coo"),
            "shape.npy", npy(2, 2),
            "row.npy", npy(0, 1, 0, 0),
            "col.npy", npy(1, 0, 1, 1),
            "data.npy", npy("|b1", "4,", "\1\1\1\0"));
    assertRead(new double[] {0, 1, 1, 0}, file, NONE);
  }

  @Test
  void membersCalledShapeAndFormatMakeNoSparseMatrix() throws IOException {
    byte[] data = npy("<f8", "3,2", doubles(MATRIX));
    for (byte[] format : List.of(npy("|S3", "", "raw"), npy(1))) {
      assertNoted(
          zip("data.npy", data, "shape.npy", npy(3, 2), "format.npy", format), NONE, "took data");
    }
  }

  @Test
  void aMatrixIsReadInAboutItsOwnSize() throws IOException {
    int side = 1000;
    double[] entries = new Random(1).doubles(side * side).toArray();
    entries[7] = -0.0;
    Path file = write(npy("<f8", side + "," + side, doubles(entries)));
    assertArrayEquals(entries, ((DMatrixRMaj) MatrixFiles.read(file)).data);
    long before = allocated();
    MatrixFiles.read(file);
    assertTrue(allocated() - before < 1.2 * Double.BYTES * entries.length);
  }

  /** By reflection, since the module does not read the JDK's management modules. */
  private static long allocated() {
    try {
      Object threads =
          Class.forName("java.lang.management.ManagementFactory")
              .getMethod("getThreadMXBean")
              .invoke(null);
      return (Long)
          Class.forName("com.sun.management.ThreadMXBean")
              .getMethod("getCurrentThreadAllocatedBytes")
              .invoke(threads);
    } catch (ReflectiveOperationException absent) {
      throw new LinkageError("no count of allocated bytes", absent);
    }
  }
}
