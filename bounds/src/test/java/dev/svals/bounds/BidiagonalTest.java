package dev.svals.bounds;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** The type itself. */
class BidiagonalTest {
  private static final double[] TWO = {-4, 9};
  private static final double[] ONE = {16};

  @Test
  void eitherFormGivesEntriesAndSquares() {
    Bidiagonal entries = Bidiagonal.of(TWO, ONE);
    assertArrayEquals(
        new double[] {-4, 16, 81, 256},
        new double[] {entries.diagonal(0), entries.superdiagonal(0), entries.q(1), entries.e(0)});
    Bidiagonal squares = Bidiagonal.ofQdArray(new double[] {4, 9}, ONE);
    assertArrayEquals(
        new double[] {2, 4, 9, 16},
        new double[] {squares.diagonal(0), squares.superdiagonal(0), squares.q(1), squares.e(0)});
    assertTrue(squares.isQdArray() && !entries.isQdArray());
    assertEquals("Bidiagonal[2 x 2]", entries.toString());
    assertEquals("Bidiagonal[2 x 3]", Bidiagonal.ofWide(TWO, TWO).toString());
  }

  @Test
  void equalMatricesHaveOneFormAndTheSameEntries() {
    Bidiagonal matrix = Bidiagonal.of(new double[] {4, 9}, ONE);
    assertEquals(matrix, Bidiagonal.ofLower(new double[] {4, 9}, ONE));
    assertEquals(matrix.hashCode(), Bidiagonal.of(new double[] {4, 9}, ONE).hashCode());
    assertNotEquals(matrix, Bidiagonal.of(TWO, ONE));
    assertNotEquals(matrix, Bidiagonal.of(new double[] {4, 9}, new double[1]));
    assertNotEquals(matrix, Bidiagonal.ofQdArray(new double[] {4, 9}, ONE));
    assertNotEquals(matrix, "matrix");
  }

  @Test
  void aDiagonalOfTheWrongLengthIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> Bidiagonal.ofWide(TWO, ONE));
    assertThrows(IllegalArgumentException.class, () -> Bidiagonal.ofQdArray(ONE, ONE));
  }
}
