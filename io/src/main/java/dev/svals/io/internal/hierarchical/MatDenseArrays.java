package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.DenseSlices;
import dev.svals.io.internal.arrays.EntryType;
import dev.svals.io.internal.arrays.NumberType;
import dev.svals.io.internal.arrays.StoredNumbers;
import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.choice.Slices;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads a dense array of a level 5 file a page at a time. */
final class MatDenseArrays {
  private MatDenseArrays() {}

  /** Returns the pages of an array. */
  static Slices of(MatFile file, MatArray array) throws IOException {
    MatStream real = file.at(array.variable(), array.data(), false);
    MatStream.Tag tag = real.open();
    StoredNumbers reals = numbers(real, tag, array);
    NumberType meant =
        MatArray.kind(array.flags()) == MatArray.SINGLE ? NumberType.FLOAT32 : NumberType.FLOAT64;
    if ((array.flags() & MatArray.COMPLEX) == 0) {
      return DenseSlices.ofColumns(array.shape(), reals, null, meant, () -> file.verify(real));
    }
    MatStream imaginary = file.at(array.variable(), MatElement.padded(tag.end()), true);
    return DenseSlices.ofColumns(
        array.shape(),
        reals,
        numbers(imaginary, imaginary.open(), array),
        meant,
        () -> file.verify(imaginary));
  }

  /** Refuses an array whose data element, which comes next, does not match its shape. */
  static void requireFit(MatStream in, MatArray array) throws IOException {
    MatStream.Tag tag = in.open();
    if (array.shape().entries() > 0 || !tag.isEmpty()) {
      numbers(in, tag, array);
    }
  }

  /** Returns the numbers of a data element. One of up to four bytes is stored within its tag. */
  private static StoredNumbers numbers(MatStream in, MatStream.Tag tag, MatArray array) {
    ByteBuffer bytes = tag.bytes();
    int within = bytes.getInt(0) >>> 16;
    EntryType type = new EntryType(type(bytes.getInt(0) & 0xffff), bytes.order(), false);
    long length = within > 0 ? Math.min(within, MatElement.TAG / 2) : tag.end() - in.position();
    if (length != type.bytes(array.shape()) || tag.end() > array.tag().end()) {
      throw MatFile.damaged();
    }
    return within > 0
        ? new StoredNumbers(ByteSource.of(bytes), MatElement.TAG / 2, type, array.shape())
        : new StoredNumbers(in, in.position(), type, array.shape());
  }

  /** Returns the number type for a data type code of the format. */
  private static NumberType type(int number) {
    return switch (number) {
      case 1 -> NumberType.INT8;
      case 2 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case 4 -> NumberType.UINT16;
      case 5 -> NumberType.INT32;
      case 6 -> NumberType.UINT32;
      case 7 -> NumberType.FLOAT32;
      case 9 -> NumberType.FLOAT64;
      case 12 -> NumberType.INT64;
      case 13 -> NumberType.UINT64;
      default -> throw MatFile.damaged();
    };
  }
}
