package dev.svals.core.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class InputTest {
  @Test
  void aCheckNamesTheEntryAtFault() {
    assertEquals(
        "b[1] is NaN",
        assertThrows(
                IllegalArgumentException.class,
                () -> Checks.requireFinite(new double[] {1, Double.NaN}, "b"))
            .getMessage());
    assertEquals(
        "b is null",
        assertThrows(IllegalArgumentException.class, () -> Checks.requirePresent(null, "b"))
            .getMessage());
  }

  @Test
  void entriesOnBothSidesOfTheDiagonalAreNotBidiagonal() {
    BidiagonalShape shape = new BidiagonalShape();
    assertTrue(shape.admit(3, 3) && shape.isUpper());
    assertTrue(shape.admit(4, 3));
    assertFalse(shape.isUpper());
    assertFalse(shape.admit(0, 1));
    assertFalse(new BidiagonalShape().admit(0, 2));
  }
}
