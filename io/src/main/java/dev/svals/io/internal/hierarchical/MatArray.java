package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.choice.Shape;

/**
 * A numeric array of a level 5 file.
 *
 * @param variable the file offset of the variable that is the array, or has it as a field
 * @param tag its tag within that variable
 * @param data the offset of its numbers within that variable
 * @param flags its class, and the bits that say whether it is complex or logical
 */
record MatArray(long variable, MatStream.Tag tag, long data, int flags, Shape shape) {
  // Classes of arrays and flags, as the format numbers them.
  static final int CELL = 1;
  static final int STRUCT = 2;
  static final int TEXT = 4;
  static final int SPARSE = 5;
  static final int SINGLE = 7;
  static final int UINT8 = 9;
  static final int LAST_NUMERIC = 15;
  static final int OPAQUE = 17;
  static final int LOGICAL = 0x200;
  static final int COMPLEX = 0x800;

  /** Returns the array class that is encoded in the flags. */
  static int kind(int flags) {
    return flags & 0xff;
  }
}
