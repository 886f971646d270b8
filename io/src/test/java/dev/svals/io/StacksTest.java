package dev.svals.io;

import static dev.svals.io.Containers.compressed;
import static dev.svals.io.Containers.doubles;
import static dev.svals.io.Containers.element;
import static dev.svals.io.Containers.fortran;
import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.join;
import static dev.svals.io.Containers.mat;
import static dev.svals.io.Containers.npy;
import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.variable;
import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.junit.jupiter.api.Test;

/** Arrays of more than two axes, in NumPy's and MATLAB's files. */
class StacksTest extends WalkCase {
  private static final byte[] THREE = npy("<i4", "3, 1, 2", ints(1, 2, 3, 4, 5, 6));

  private static byte[] pages(String name, int flags, int[] sides, Object... data) {
    return element(
        14, element(6, ints(flags, 0)), element(5, ints(sides)), element(1, name), join(data));
  }

  /**
   * Each entry spells its own indices in decimal digits, so its place needs no strides to check.
   */
  private static int[] spelled(int[] sides, boolean firstFastest) {
    List<Integer> entries = List.of(0);
    for (int k = 0; k < sides.length; k++) {
      int axis = firstFastest ? sides.length - 1 - k : k;
      int unit = (int) Math.pow(10, sides.length - 1 - axis);
      entries =
          entries.stream()
              .flatMap(entry -> IntStream.range(0, sides[axis]).mapToObj(i -> entry + i * unit))
              .toList();
    }
    return entries.stream().mapToInt(entry -> entry).toArray();
  }

  @Test
  void slicesAreTheLastTwoAxesInEitherOrderAndAnyPacking() throws IOException {
    Random random = new Random(28);
    for (int trial = 0; trial < 40; trial++) {
      int[] sides = random.ints(3 + random.nextInt(3), 1, 4).toArray();
      String shape =
          Arrays.stream(sides).mapToObj(String::valueOf).collect(Collectors.joining(", "));
      boolean columns = random.nextBoolean();
      byte[] array = npy("<i4", shape, ints(spelled(sides, columns)));
      array = columns ? fortran(array) : array;
      walk(
          trial % 3 == 0 ? array : trial % 3 == 1 ? packed("gz", array) : zip("a.npy", array),
          NONE);
      assertArrayEquals(
          Arrays.stream(spelled(sides, false)).asDoubleStream().toArray(),
          found.values().stream().flatMapToDouble(Arrays::stream).toArray(),
          shape);
      found.forEach(
          (name, entries) ->
              assertEquals(100 * Integer.parseInt(name.replaceAll("\\D", "")), entries[0], name));
      assertEachIsChosenByItsName();
    }
  }

  @Test
  void pagesAreTheFirstTwoAxes() throws IOException {
    int[] sides = {2, 3, 2, 3};
    byte[] array = pages("A", 12, sides, element(5, ints(spelled(sides, true))));
    for (byte[] file : List.of(mat(array), mat(compressed(array)))) {
      assertEquals(
          "A(:,:,1,1) A(:,:,2,1) A(:,:,1,2) A(:,:,2,2) A(:,:,1,3) A(:,:,2,3)", walk(file, NONE));
      assertArrayEquals(new double[] {12, 112, 212, 1012, 1112, 1212}, found.get("A(:,:,2,3)"));
      assertEachIsChosenByItsName();
    }
  }

  @Test
  void complexStacksKeepTheirPartsTogether() throws IOException {
    walk(fortran(npy("<c16", "2, 1, 2", doubles(1, 2, 5, 6, 3, 4, 7, 8))), NONE);
    assertArrayEquals(counting(5, 4), found.get("[1]"));
    byte[] real = element(5, ints(0, 0, 0, 0, 1, 5, 3, 7));
    walk(
        mat(
            compressed(
                pages("Z", 0x806, new int[] {2, 2, 2}, real, element(2, "\0\0\0\0\2\6\4\10")))),
        NONE);
    assertArrayEquals(counting(1, 8), found.get("Z(:,:,2)"));
  }

  @Test
  void fourBytesLieWithinTheirTag() throws IOException {
    assertRead(counting(1, 4), mat(variable("A", 6, 0, 2, 2, ints(4 << 16 | 2), "\1\3\2\4")), NONE);
    assertRefused(mat(variable("A", 6, 0, 2, 2, element(5, ints(1, 2, 3)))), NONE, "damaged");
  }

  @Test
  void aSingleRunNamesTheWaysToReadAStack() throws IOException {
    assertRefused(THREE, NONE, "3 dimensions", "forEachMatrix", "[0] to [2]");
    assertRefused(zip("a.npy", THREE), NONE.withVariable("a[3]"), "no slice '[3]'", "a[0] to a[2]");
    assertRefused(zip("a.npy", npy(1, 2)), NONE.withVariable("a[0]"), "a is no stack");
  }

  @Test
  void theWalkGoesOnPastASliceThatFails() throws IOException {
    byte[] file = npy("<f8", "3, 2, 1", doubles(1, 2, Double.NaN, 4, 5, 6));
    assertHas(attempt(packed("gz", file), NONE), "[1]: row 1, column 1: NaN");
    assertEquals("[0] [2]", names());
    assertArrayEquals(counting(5, 2), found.get("[2]"));
    walk(file, DROP);
    assertHas(note(), "[1]: read 1 x 1");
  }

  @Test
  void aStackThatEndsEarlyIsNotWalkedToItsStatedEnd() throws IOException {
    byte[] file = npy("<i4", "1000000000000, 1, 2", ints(1, 2, 3));
    assertHas(attempt(file, NONE), "truncated");
    assertEquals("", names());
    assertHas(attempt(packed("gz", file), NONE), "truncated");
    assertEquals("[0]", names());
    assertHas(attempt(packed("gz", file), NONE.withVariable("*77]")), "truncated");
    assertHas(attempt(packed("gz", fortran(file)), NONE), "truncated");
    assertHas(attempt(join(THREE, ints(7)), NONE), "more data");
  }

  @Test
  void theChecksumOfCompressedPagesIsTested() throws IOException {
    byte[] file = mat(compressed(pages("A", 12, new int[] {2, 2, 2}, element(5, new byte[32]))));
    file[file.length - 1] ^= 1;
    assertHas(attempt(file, NONE), "damaged");
    assertRefused(file, NONE.withVariable("A(:,:,1)"), "damaged");
  }

  @Test
  void aFortranStackLargerThanTheHeapGoesThrough() throws IOException {
    int slices = 9000;
    int side = 64;
    byte[] header = fortran(npy("<f8", slices + ", " + side + ", " + side, ""));
    Path file = write(header);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(header.length + 8L * slices * side * side);
      out.seek(header.length + 8L * slices * (5 + side * 7));
      out.write(doubles(counting(0, slices)));
    }
    List<Double> marks = new ArrayList<>();
    MatrixFiles.forEachMatrix(
        file, NONE.withVariable("*00]"), (name, matrix) -> marks.add(((DMatrix) matrix).get(5, 7)));
    assertEquals(IntStream.range(1, slices / 100).mapToObj(k -> 100.0 * k).toList(), marks);
  }
}
