package dev.svals.io.internal.arrays;

import dev.svals.io.internal.bytes.FileBytes;
import dev.svals.io.internal.bytes.LocalFile;
import dev.svals.io.internal.bytes.StreamBytes;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a NumPy .npy file: a matrix, or a stack of them. */
public final class NpyReader {
  private NpyReader() {}

  /** Returns whether a file with these first bytes is a .npy file. */
  public static boolean recognises(String start) {
    return start.startsWith(NpyHeader.MAGIC);
  }

  /**
   * Reads a stream of {@code size} bytes, or −1 if unknown. {@code file} is its path, if it has
   * one.
   */
  public static void read(InputStream in, long size, @Nullable Path file, Scope scope)
      throws IOException {
    NpyHeader header = NpyHeader.read(in);
    Shape shape = header.shape();
    long bytes = header.type().bytes(shape);
    long rest = size < 0 ? -1 : size - header.length();
    if (size >= 0 && bytes > rest) {
      throw StoredNumbers.truncated(shape);
    }
    if (header.columnMajor() && shape.isStack()) {
      readFortranStack(in, file, header, scope);
      return;
    }
    StreamBytes data = new StreamBytes(in, rest);
    StoredNumbers numbers = new StoredNumbers(data, 0, header.type(), shape);
    scope.array(
        shape,
        DenseSlices.of(
            shape, numbers, !header.columnMajor(), () -> requireEnd(data.endsAt(bytes), shape)));
  }

  private static void readFortranStack(
      InputStream in, @Nullable Path file, NpyHeader header, Scope scope) throws IOException {
    Shape shape = header.shape();
    try (LocalFile local = LocalFile.of(file, in);
        FileBytes data = new FileBytes(local.path())) {
      long start = file == null ? 0 : header.length();
      long spare = data.size() - start - header.type().bytes(shape);
      if (spare < 0) {
        throw StoredNumbers.truncated(shape);
      }
      StoredNumbers numbers =
          new StoredNumbers(new FortranStack(data, start, header), 0, header.type(), shape);
      scope.array(shape, DenseSlices.of(shape, numbers, true, () -> requireEnd(spare == 0, shape)));
    }
  }

  private static void requireEnd(boolean ends, Shape shape) {
    if (!ends) {
      throw new Failure(
          "there is more data than the "
              + shape
              + " array of the header; save one array to a file");
    }
  }
}
