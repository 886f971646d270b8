package dev.svals.io.internal.arrays;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** A whole .npy array in memory: one of those that make up a sparse matrix. */
final class NpyArray {
  final NpyHeader header;
  private final ByteBuffer data;

  NpyArray(InputStream in) throws IOException {
    header = NpyHeader.read(in);
    double bytes = (double) header.type().bytes(header.shape());
    Heap.require(3 * bytes, "an array of the .npz file");
    if (bytes > Limits.ENTRIES) {
      throw new Failure(
          "an array of the .npz file is larger than the limit of " + Limits.ENTRIES + " bytes");
    }
    data = ByteBuffer.wrap(in.readNBytes((int) bytes)).order(header.type().order());
    if (data.limit() < bytes) {
      throw new EOFException();
    }
    in.transferTo(OutputStream.nullOutputStream()); // so that the checksum is verified
  }

  int size() {
    return (int) header.shape().entries();
  }

  /** Returns an entry as an index. */
  long index(int k) {
    if (k >= size() || !header.isWhole()) {
      throw new Failure("the sparse matrix is damaged: its arrays do not fit together");
    }
    return (long) part(k, 0);
  }

  /** Adds an entry to a matrix. */
  void add(int k, EntrySink matrix, int row, int column) {
    matrix.add(row, column, part(k, 0), header.type().complex() ? part(k, 1) : 0);
  }

  private double part(int k, int part) {
    NumberType number = header.type().number();
    return number.get(data, k * header.type().bytes() + part * number.bytes());
  }
}
