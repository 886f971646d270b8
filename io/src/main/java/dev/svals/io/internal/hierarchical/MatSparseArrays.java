package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.CompressedColumns;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.JdkModules;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.ReadContext;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Reads a sparse matrix of a level 5 file, by way of the MAT File Library. */
final class MatSparseArrays {
  /** The format's code for unsigned bytes. */
  private static final int UINT8 = 2;

  private MatSparseArrays() {}

  /** Reads a sparse array into a context. */
  static void read(MatFile file, MatArray array, ReadContext context) throws IOException {
    JdkModules.require("jdk.unsupported", "a sparse matrix of a level 5 .mat file");
    try {
      Sparse source = decode(singleArrayFile(file, array));
      int rows = source.getNumRows();
      EntrySink matrix = context.entries(rows, source.getNumCols(), source.isComplex(), true);
      source.forEach(
          (row, column, real, imaginary) ->
              matrix.add(CompressedColumns.requireIndex(row, rows), column, real, imaginary));
      matrix.finish();
    } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException damage) {
      throw MatFile.damaged();
    }
  }

  /** Returns a file that holds nothing but one array. */
  private static byte[] singleArrayFile(MatFile file, MatArray array) throws IOException {
    long length = array.tag().end() - array.tag().start();
    if (length > Limits.ENTRIES) {
      throw new Failure(
          "the matrix is larger than the limit of " + Limits.ENTRIES + " bytes; save it as .npz");
    }
    // These bytes, the library's copy of them, and the matrix.
    Heap.require(3.0 * (double) length, "the data of this .mat file");
    MatStream variable = file.at(array.variable(), array.tag().start(), false);
    byte[] singleArrayFile = variable.read(MatFile.HEADER_LENGTH, (int) length);
    file.verify(variable);
    normalize(MatElement.next(variable.wrap(singleArrayFile).put(file.header())));
    return singleArrayFile;
  }

  /** Rewrites two fields that MATLAB writes in a way that the MAT File Library refuses. */
  private static void normalize(MatElement matrix) throws EOFException {
    ByteBuffer parts = matrix.open();
    ByteBuffer flags = MatElement.next(parts).data();
    MatElement.next(parts);
    MatElement.next(parts);
    // The capacity may be more than the row indices that are stored.
    flags.putInt(4, Math.max(1, MatElement.next(parts).data().limit() / Integer.BYTES));
    ByteBuffer starts = MatElement.next(parts).data();
    MatElement values = MatElement.next(parts);
    // Logical entries are a byte each, whatever their tag says.
    if ((flags.getInt(0) & MatArray.LOGICAL) != 0
        && values.data().limit()
            < (long) Double.BYTES * starts.getInt(starts.limit() - Integer.BYTES)) {
      values.whole().putInt(0, (values.whole().getInt(0) & ~0xffff) | UINT8);
    }
  }

  private static Sparse decode(byte[] file) {
    try {
      return (Sparse)
          Mat5.newReader(Sources.wrap(file))
              .setBufferAllocator(new BoundedAllocator(file.length))
              .disableSubsystemProcessing()
              .readMat()
              .getArray(0);
    } catch (IOException | RuntimeException damage) {
      throw MatFile.damaged();
    }
  }

  /** Refuses a buffer that the file cannot fill. */
  private record BoundedAllocator(int fileSize) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int size) {
      return ByteBuffer.allocate(Objects.checkIndex(size, fileSize));
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
