package dev.svals.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sinks;

/** Binary files for the tests. */
final class Samples {
  private Samples() {}

  static byte[] npy(String type, boolean fortran, String shape, ByteBuffer data) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': ("
            + shape
            + "), }\n";
    return ByteBuffer.allocate(10 + header.length() + data.capacity())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(StandardCharsets.ISO_8859_1))
        .put(data.array())
        .array();
  }

  static byte[] npy(String shape, double... entries) {
    return npy("<f8", false, shape, doubles(entries));
  }

  static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> member : members.entrySet()) {
        out.putNextEntry(new ZipEntry(member.getKey()));
        out.write(member.getValue());
      }
    }
    return packed.toByteArray();
  }

  static ByteBuffer doubles(double... values) {
    ByteBuffer data = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    data.asDoubleBuffer().put(values);
    return data;
  }

  static byte[] mat(MatFile file, int deflation) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.nativeOrder());
    try (us.hebi.matlab.mat.types.Sink sink = Sinks.wrap(buffer)) {
      Mat5.newWriter(sink).setDeflateLevel(deflation).writeMat(file);
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /** Returns [1 2; 2 1] times a factor, whose values are 3 and 1 times that. */
  static us.hebi.matlab.mat.types.Matrix matMatrix(double factor) {
    us.hebi.matlab.mat.types.Matrix matrix = Mat5.newMatrix(2, 2);
    for (int k = 0; k < 4; k++) {
      matrix.setDouble(k, factor * (k % 3 == 0 ? 1 : 2));
    }
    return matrix;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
