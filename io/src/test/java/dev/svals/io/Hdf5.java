package dev.svals.io;

import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.join;
import static dev.svals.io.Containers.variable;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Builds a MATLAB 7.3 file with one variable, A, from the specification of HDF5. */
final class Hdf5 {
  // Addresses, counted from the end of MATLAB's header.
  private static final int ROOT = 64;
  private static final int VARIABLE = 256;
  private static final int DATA = 768;

  private Hdf5() {}

  /** Returns a 3 x 2 matrix of ints in one chunk that ends with a checksum. */
  static byte[] checked(String version, byte[] chunk) {
    byte[] layout = join("\4\2\2\3\1\2\3\4\1", longs(chunk.length), ints(0), longs(DATA));
    return file(version, matrix(3, layout, message(11, "\2\1\3\0\0\0\0\0")), chunk);
  }

  /**
   * Returns such a matrix whose filters are shuffle and a checksum, with its chunk's filter mask.
   */
  static byte[] masked(int filterMask, byte[] chunk) {
    byte[] layout = join("\4\2\2\3\1\2\3\4\1", longs(chunk.length), ints(filterMask), longs(DATA));
    byte[] filters = message(11, "\2\2\2\0\0\0\1\0", ints(4), "\3\0\0\0\0\0");
    return file("7.3", matrix(3, layout, filters), chunk);
  }

  /** Returns a 3 x 2 matrix with an int in each chunk, which has room for so many rows. */
  static byte[] growable(int mostRows, byte[] chunks) {
    return file("7.3", matrix(mostRows, join("\4\2\0\3\1\1\1\4\2", longs(DATA)), ""), chunks);
  }

  /** Returns a struct whose fields are the struct itself. */
  static byte[] loop() {
    return file("7.3", group(kind("struct"), "a", "b", "c", "d"), new byte[0]);
  }

  private static byte[] file(String version, byte[] variable, byte[] data) {
    ByteBuffer hdf = ByteBuffer.allocate(DATA + data.length);
    hdf.put(
        summed(
            new byte[] {(byte) 0x89},
            "HDF\r\n\u001a\n\2\10\10\0",
            longs(512, -1, 512 + hdf.capacity(), ROOT)));
    hdf.put(ROOT, group("", "A")).put(VARIABLE, variable).put(DATA, data);
    return join(
        String.format("%-124s\0\2IM%384s", "MATLAB " + version + " MAT-file", ""), hdf.array());
  }

  private static byte[] matrix(int mostRows, byte[] layout, Object filters) {
    return object(
        message(1, "\2\2\1\1", longs(2, 3, 2, mostRows)),
        message(3, "\20\10\0\0", ints(4), "\0\0\40\0"),
        message(8, layout),
        filters,
        kind("int32"));
  }

  private static byte[] group(Object attribute, String... letters) {
    Object[] links =
        Arrays.stream(letters).map(name -> message(6, "\1\0\1", name, longs(VARIABLE))).toArray();
    return object(message(2, "\0\0", longs(-1, -1)), join(links), attribute);
  }

  private static byte[] kind(String name) {
    return message(
        12, "\3\0\15\0\10\0\4\0\0MATLAB_class\0\23\0\0\0", ints(name.length()), "\2\0\0\0", name);
  }

  private static byte[] object(Object... messages) {
    return summed("OHDR\2\2", ints(join(messages).length), join(messages));
  }

  private static byte[] message(int type, Object... parts) {
    return join(ints(type | join(parts).length << 8), join(parts));
  }

  private static byte[] summed(Object... parts) {
    return join(join(parts), ints(ChecksumUtils.checksum(join(parts))));
  }

  private static byte[] longs(long... values) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    buffer.asLongBuffer().put(values);
    return buffer.array();
  }
}
