package dev.svals.io;

import static dev.svals.io.Containers.bytes;
import static dev.svals.io.Containers.element;
import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.join;
import static dev.svals.io.Containers.mat;
import static dev.svals.io.Containers.npy;
import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.tar;
import static dev.svals.io.Containers.variable;
import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** Files that hold several things, of which one is read and the others are named. */
class MembersTest extends FileCase {
  private static final byte[] COLUMNS = ints(1, 3, 5, 2, 4, 6);
  private static final byte[] A = variable("A", 12, 0, 3, 2, element(5, COLUMNS));
  private static final byte[] B = variable("B", 12, 0, 1, 2, element(5, ints(7, 8)));
  private static final String TABLE = lines("1,2/3,4/5,6");

  /** Fletcher's checksum of those columns, as the HDF5 library computes it. */
  private static final byte[] CHECKSUM = ints(0x7a001500);

  @Test
  void aStackIsNamedWhenTheArrayBesideItIsTaken() throws IOException {
    byte[] images = npy("<i4", "2, 1, 2", ints(1, 2, 3, 4));
    byte[] file = zip("images.npy", images, "labels.npy", npy(7, 8));
    assertHas(assertRead(new double[] {7, 8}, file, NONE), "skipped images", "took labels");
    assertRefused(zip("images.npy", images, "n.npy", npy(7)), NONE, "3 dimensions");
    assertRefused(file, NONE.withVariable("images"), "3 dimensions");
    assertNoted(
        zip("images.npy", images, "A.npy", npy("<i4", "3, 2", ints(1, 2, 3, 4, 5, 6))),
        NONE,
        "skipped images");
  }

  @Test
  void whateverIsPassedOverIsNamed() throws IOException {
    byte[] file =
        mat(
            variable("model", 3, 0, 1, 1),
            variable("n", 12, 0, 1, 1, element(5, ints(3))),
            variable("t", 4, 0, 1, 1, element(16, "x")),
            A);
    assertNoted(file, NONE, "skipped n, the object model, the text t");
    assertNoted(zip("data.html", "", "m.csv", TABLE), NONE, "skipped data.html");
    assertEquals("", assertRead(MATRIX, zip("__MACOSX/._m.csv", "", "m.csv", TABLE), NONE));
  }

  @Test
  void theLikeliestKindOfNameIsGuessed() throws IOException {
    assertNoted(zip("a.xml", TABLE, "README", "x"), NONE, "skipped README");
    assertNoted(zip("a.py", TABLE, "README_FIRST.txt", "x"), NONE, "skipped README_FIRST.txt");
    assertNoted(zip("license_plates.csv", TABLE, "LICENSE", "x"), NONE, "skipped LICENSE");
    assertNoted(zip("readme_data.csv", "7", "a.xml", "", "m.csv", TABLE), NONE, "took m.csv");
    assertRead(MATRIX, zip(".gitignore", "x", "two.mat", mat(B, A)), NONE.withVariable("A"));
  }

  @Test
  void aVariableIsChosenInsideAnArchive() throws IOException {
    assertRead(MATRIX, zip("two.mat", mat(B, A), "b.csv", "7"), NONE.withVariable("A"));
    byte[] both = tar("d/one.mat", mat(B), "d/two.mat", mat(B, A));
    assertRead(MATRIX, both, NONE.withVariable("two.mat/A"));
    assertRefused(both, NONE.withVariable("A"), "d/one.mat/A");
    assertRefused(zip("m.csv", TABLE), NONE.withVariable("A"), "can choose m.csv");
  }

  @Test
  void aSmallVariableIsReadBesideOneLargerThanTheHeap() throws IOException {
    int bytes = 1 << 29;
    byte[] head = variable("L", 9, 0, 1 << 15, 1 << 14, ints(2, bytes));
    ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).putInt(4, head.length - 8 + bytes);
    Path file = write(mat(head));
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(out.length() + bytes);
      out.write(A);
    }
    assertArrayEquals(MATRIX, ((DMatrixRMaj) MatrixFiles.read(file, NONE.withVariable("A"))).data);
    assertHas(
        assertThrows(IOException.class, () -> MatrixFiles.read(file, NONE.withVariable("L")))
            .getMessage(),
        "needs about");
  }

  @Test
  void hdf5IsReadRightlyOrRefused() throws IOException {
    assertRead(MATRIX, Hdf5.checked("7.3", join(COLUMNS, CHECKSUM)), NONE);
    assertRead(MATRIX, Hdf5.checked("7.0", join(COLUMNS, CHECKSUM)), NONE);
    assertRefused(Hdf5.checked("7.3", join(ints(3, 1, 5, 2, 4, 6), CHECKSUM)), NONE, "checksum");
    assertRead(MATRIX, Hdf5.growable(3, COLUMNS), NONE);
    assertRead(MATRIX, Hdf5.growable(4, ints(1, 3, 5, 0, 2, 4, 6, 0)), NONE);
    assertRefused(Hdf5.loop(), NONE, "holds itself");
  }

  @Test
  void eachBitOfAFilterMaskSkipsItsOwnFilter() throws IOException {
    byte[] shuffled = join("\1\3\5\2\4\6", new byte[18]);
    assertRead(MATRIX, Hdf5.masked(0b01, join(COLUMNS, CHECKSUM)), NONE);
    assertRead(MATRIX, Hdf5.masked(0b10, shuffled), NONE);
    assertRead(MATRIX, Hdf5.masked(0b11, COLUMNS), NONE);
  }

  @Test
  void blocksOfScipyAreRead() throws IOException {
    byte[] file =
        zip(
            "format.npy",
            npy("|S3", "", "bsr"),
            "shape.npy",
            npy(4, 4),
            "data.npy",
            npy("<i4", "2, 2, 2", ints(1, 2, 3, 4, 5, 6, 7, 8)),
            "indices.npy",
            npy(1, 0),
            "indptr.npy",
            npy(0, 1, 2));
    assertRead(new double[] {0, 0, 1, 2, 0, 0, 3, 4, 5, 6, 0, 0, 7, 8, 0, 0}, file, NONE);
  }

  @Test
  void onlyTheNumericAttributesOfArffCount() throws IOException {
    String head =
        "% shops/@RELATION 'a b'/@attribute town string/@attribute 'x y' NUMERIC/@attribute"
            + " zone{1,2}/@attribute z real/@DATA/";
    assertNoted(
        lines(head + "'a, b',1,1,2/\"c\\\"\", 3, 2, 4 % checked/?,5,?,6"),
        NONE,
        "column 3 ('zone')");
    assertRefused(lines(head + "a,1,1"), NONE, "line 8", "3 of its 4");
    assertRefused(lines(head + "a,1,1,2,{5}"), NONE, "weight");
    assertRefused(lines(head + "{1 5}"), NONE, "sparse ARFF");
  }

  @Test
  void rowsOfLibsvmNeedNoLabelAndNoEntry() throws IOException {
    assertRead(MATRIX, lines(" 0:1 1:2/0 0:3 1:4/0,1 0:5 1:6"), NONE);
    assertRead(new double[] {0, 0, 1, 2}, lines("1 qid:1 /2 qid:1 0:1 1:2"), NONE);
    assertRead(new double[] {0, 0, 1, 2}, lines(" /0,1 0:1 1:2"), NONE);
    assertRead(new double[] {10, 20, 30, 40}, lines("1 1:10 2:20/0 1:30 2:40"), NONE);
  }

  @Test
  void tooManyMembersOrCellsAreRefused() throws IOException {
    byte[] member = Arrays.copyOf(tar("a", ""), 512);
    assertRefused(
        join(
            Collections.nCopies(
                    101, packed("gz", join(Collections.nCopies(1000, member).toArray())))
                .toArray()),
        NONE,
        "limit of 100000");
    assertRefused("1,".repeat(5_000_000), NONE, "cells needs about");
  }
}
