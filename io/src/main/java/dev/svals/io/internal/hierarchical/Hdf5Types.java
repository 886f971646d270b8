package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.EntryType;
import dev.svals.io.internal.arrays.NumberType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.DataTypeMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Maps the numeric datatypes of HDF5 to entry types. */
final class Hdf5Types {
  /** The names of the two parts of a complex number: in h5py, in MATLAB, and elsewhere. */
  private static final Set<String> PARTS = Set.of("r i", "real imag", "re im");

  /**
   * Floating-point types by their bytes, the bits of their fraction and the bias of their exponent.
   */
  private static final Map<List<Integer>, NumberType> FLOATS =
      Map.of(
          List.of(8, 52, 1023), NumberType.FLOAT64,
          List.of(4, 23, 127), NumberType.FLOAT32,
          List.of(2, 10, 15), NumberType.FLOAT16,
          List.of(2, 7, 127), NumberType.BFLOAT16);

  // Classes of datatype.
  private static final int STRING = 3;
  private static final int OPAQUE = 5;
  private static final int COMPOUND = 6;
  private static final int VARIABLE_LENGTH = 9;
  private static final int COMPLEX = 11;

  /** The last version of a datatype that jHDF knows. Later ones encode numbers alike. */
  private static final int KNOWN_VERSION = 3;

  private Hdf5Types() {}

  /** Returns how the entries of the dataset with a header are stored, or null if not as numbers. */
  static @Nullable EntryType of(Hdf5File file, Hdf5Header header) {
    ByteBuffer stored = header.body(DataTypeMessage.MESSAGE_TYPE);
    int kind = classOf(stored);
    if (kind == OPAQUE) {
      // This is how Keras stores bfloat16.
      return stored.getInt(4) == 2
              && new Hdf5Attributes(file, header).text("dtype").equals("bfloat16")
          ? new EntryType(NumberType.BFLOAT16, ByteOrder.LITTLE_ENDIAN, false)
          : null;
    }
    try {
      if (kind == COMPLEX) {
        EntryType part = real(DataType.readDataType(stored.position(8)));
        return part == null ? null : new EntryType(part.number(), part.order(), true);
      }
      stored.put(0, (byte) (Math.min(KNOWN_VERSION, stored.get(0) >> 4 & 15) << 4 | kind));
      return of(DataType.readDataType(stored));
    } catch (RuntimeException unknownToJhdf) {
      return null;
    }
  }

  private static @Nullable EntryType of(DataType type) {
    if (type instanceof CompoundDataType compound) {
      return complex(compound);
    }
    if (type instanceof EnumDataType names) {
      // This is how h5py stores booleans. Other names are categories.
      if (!names.getEnumMapping().equals(Map.of(0, "FALSE", 1, "TRUE"))) {
        return null;
      }
      return type.getSize() == 1
          ? new EntryType(NumberType.BOOLEAN, ByteOrder.LITTLE_ENDIAN, false)
          : real(names.getBaseType());
    }
    return real(type);
  }

  /** Returns whether a dataset holds text. */
  static boolean isText(Hdf5Header header) {
    ByteBuffer stored = header.body(DataTypeMessage.MESSAGE_TYPE);
    return classOf(stored) == STRING
        || (classOf(stored) == VARIABLE_LENGTH && (stored.get(1) & 15) == 1);
  }

  /** Returns whether a dataset holds records. */
  static boolean isRecord(Hdf5Header header) {
    return classOf(header.body(DataTypeMessage.MESSAGE_TYPE)) == COMPOUND;
  }

  private static int classOf(ByteBuffer datatype) {
    return datatype.get(0) & 15;
  }

  private static @Nullable EntryType real(DataType type) {
    int bytes = type.getSize();
    if (type instanceof FixedPoint whole && whole.getBitPrecision() == Byte.SIZE * bytes) {
      NumberType number = NumberType.whole(bytes, whole.isSigned());
      return number == null ? null : new EntryType(number, whole.getByteOrder(), false);
    }
    if (type instanceof FloatingPoint floating
        && floating.getMantissaLocation() == 0
        && floating.getSignLocation() == Byte.SIZE * bytes - 1) {
      NumberType number =
          FLOATS.get(List.of(bytes, (int) floating.getMantissaSize(), floating.getExponentBias()));
      return number == null ? null : new EntryType(number, floating.getByteOrder(), false);
    }
    return null;
  }

  private static @Nullable EntryType complex(CompoundDataType type) {
    List<CompoundDataMember> parts = type.getMembers();
    if (parts.size() != 2
        || !PARTS.contains(
            (parts.get(0).getName() + " " + parts.get(1).getName()).toLowerCase(Locale.ROOT))) {
      return null;
    }
    EntryType part = real(parts.get(0).getDataType());
    boolean packed =
        part != null
            && part.equals(real(parts.get(1).getDataType()))
            && parts.get(0).getOffset() == 0
            && parts.get(1).getOffset() == part.bytes()
            && type.getSize() == 2 * part.bytes();
    return part != null && packed ? new EntryType(part.number(), part.order(), true) : null;
  }
}
