package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.bytes.FileBytes;
import dev.svals.io.internal.limits.Failure;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An open level 5 file. It keeps its position in a variable between arrays, so that the fields of a
 * compressed struct are not each unpacked from its start.
 */
final class MatFile implements AutoCloseable {
  static final int HEADER_LENGTH = 128;

  private final FileBytes bytes;
  private final byte[] header = new byte[HEADER_LENGTH];

  /** The stream for real parts, and that for imaginary ones, which lie far ahead of them. */
  private final @Nullable MatStream[] streams = new MatStream[2];

  /** The file offset of the variable whose checksum was verified last. */
  private long verified;

  MatFile(Path path) throws IOException {
    bytes = new FileBytes(path);
    if (!bytes.readFully(0, header, 0, HEADER_LENGTH)) {
      bytes.close();
      throw new EOFException();
    }
  }

  static Failure damaged() {
    return new Failure("the .mat file is damaged: its parts do not fit together");
  }

  byte[] header() {
    return header.clone();
  }

  ByteOrder order() {
    return header[HEADER_LENGTH - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  long size() throws IOException {
    return bytes.size();
  }

  /** Returns the stream of the variable at a file offset, advanced to an offset within it. */
  MatStream at(long variable, long place, boolean imaginary) throws IOException {
    int k = imaginary ? 1 : 0;
    MatStream stream = streams[k];
    if (stream == null || stream.start() != variable || stream.position() > place) {
      if (stream != null) {
        stream.close();
      }
      streams[k] = null;
      stream = new MatStream(bytes, variable, order());
      streams[k] = stream;
    }
    stream.reach(place);
    return stream;
  }

  /** Tests the checksum of a variable, unless that has been done for another of its fields. */
  void verify(MatStream variable) throws IOException {
    if (verified != variable.start()) {
      variable.verify();
      verified = variable.start();
    }
  }

  @Override
  public void close() throws IOException {
    for (MatStream stream : streams) {
      if (stream != null) {
        stream.close();
      }
    }
    bytes.close();
  }
}
