package dev.svals.io.internal.matlab;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.Choice;
import dev.svals.io.internal.sink.CompressedColumns;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.text.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Reads a matrix from a MATLAB level 5 file, by way of the MAT File Library. */
public final class MatReader {
  private static final int HEADER_LENGTH = 128;

  /** The flags, dimensions and name of a variable are within so many bytes. */
  private static final int HEAD_BYTES = 4096;

  // Classes of arrays, flags and types of data, as the format numbers them.
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int LOGICAL = 0x200;
  private static final int UINT8 = 2;

  private final Reading reading;
  private final Choice<MatElement> variables = new Choice<>();

  /** Prepares to read a file. */
  public MatReader(Reading reading) {
    this.reading = reading;
  }

  /** Returns whether a file with these first bytes is of level 5. */
  public static boolean recognises(String start) {
    return start.startsWith("MATLAB 5.0 MAT-file")
        || start.startsWith("\0\1IM", HEADER_LENGTH - 4)
        || start.startsWith("\1\0MI", HEADER_LENGTH - 4);
  }

  /** Reads the whole file. */
  public void read(InputStream in) throws IOException {
    byte[] bytes = readAll(in);
    if (bytes.length < HEADER_LENGTH) {
      throw new EOFException();
    }
    ByteBuffer file = ByteBuffer.wrap(bytes).position(HEADER_LENGTH);
    file.order(bytes[HEADER_LENGTH - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    try {
      while (file.hasRemaining()) {
        list(MatElement.next(file), "", 0);
      }
      MatElement chosen =
          variables.choose(reading, "the .mat file", "matrices").unpacked(Limits.ENTRIES);
      mend(chosen);
      ByteBuffer alone = ByteBuffer.allocate(HEADER_LENGTH + chosen.whole().limit());
      convert(decode(alone.put(bytes, 0, HEADER_LENGTH).put(chosen.whole()).array()));
    } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException damage) {
      throw damaged();
    }
  }

  static Failure damaged() {
    return new Failure("the .mat file is damaged: its parts do not fit together");
  }

  private static byte[] readAll(InputStream in) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] part = in.readNBytes(1 << 20); part.length > 0; part = in.readNBytes(1 << 20)) {
      if (bytes.size() > Limits.ENTRIES) {
        throw new Failure(
            "the .mat file is larger than the limit of "
                + Limits.ENTRIES
                + " bytes; save the matrix as .npy");
      }
      Heap.require(3.0 * bytes.size(), "a .mat file of over " + bytes.size() + " bytes");
      bytes.write(part);
    }
    return bytes.toByteArray();
  }

  /** Offers the matrices in a variable, or in the field of a struct with this name. */
  private void list(MatElement element, String field, int depth) throws IOException {
    MatElement head = element.unpacked(HEAD_BYTES);
    if (head.type() != MatElement.MATRIX || head.data().limit() == 0) {
      return;
    }
    ByteBuffer parts = head.open();
    int kind = MatElement.next(parts).data().getInt(0) & 0xff;
    if (kind == OPAQUE) {
      variables.passOver("the object " + field + MatElement.next(parts).text());
      return;
    }
    ByteBuffer sides = MatElement.next(parts).data();
    String name = field + MatElement.next(parts).text();
    boolean single = isSingle(sides);
    if (kind >= SPARSE && kind <= LAST_NUMERIC && !name.isEmpty()) {
      variables.offer(name, element, !single && sides.getInt(0) > 0 && sides.getInt(4) > 0);
    } else if (kind == STRUCT && single && depth < Limits.NESTING) {
      listFields(element.unpacked(Limits.ENTRIES).open().position(parts.position()), name, depth);
    } else if (kind == CELL || kind == STRUCT) {
      variables.passOver((kind == CELL ? "the cell array " : "the struct array ") + name);
    }
  }

  private static boolean isSingle(ByteBuffer sides) {
    return sides.limit() == MatElement.TAG && sides.getInt(0) == 1 && sides.getInt(4) == 1;
  }

  private void listFields(ByteBuffer parts, String struct, int depth) throws IOException {
    int length = Math.max(1, MatElement.next(parts).data().getInt(0));
    ByteBuffer names = MatElement.next(parts).data();
    List<String> fields = new ArrayList<>();
    for (int at = 0; at + length <= names.limit(); at += length) {
      String padded = StandardCharsets.UTF_8.decode(names.slice(at, length)) + "\0";
      fields.add(padded.substring(0, padded.indexOf('\0')));
      list(MatElement.next(parts), struct + "." + fields.get(fields.size() - 1), depth + 1);
    }
    preferProblem(variables, struct, fields);
  }

  /** The SuiteSparse collection keeps its matrix in the field A of a struct. */
  static void preferProblem(Choice<?> variables, String struct, Collection<String> fields) {
    if (struct.equals("Problem") || fields.containsAll(List.of("name", "id"))) {
      variables.prefer(struct + ".A");
    }
  }

  /** MATLAB writes two things into sparse matrices that the library refuses. */
  private static void mend(MatElement matrix) throws EOFException {
    ByteBuffer parts = matrix.open();
    ByteBuffer flags = MatElement.next(parts).data();
    if ((flags.getInt(0) & 0xff) == SPARSE) {
      MatElement.next(parts);
      MatElement.next(parts);
      // The capacity may be more than the row indices that are stored.
      flags.putInt(4, Math.max(1, MatElement.next(parts).data().limit() / Integer.BYTES));
      ByteBuffer starts = MatElement.next(parts).data();
      MatElement values = MatElement.next(parts);
      // Logical entries are a byte each, whatever their tag says.
      if ((flags.getInt(0) & LOGICAL) != 0
          && values.data().limit()
              < (long) Double.BYTES * starts.getInt(starts.limit() - Integer.BYTES)) {
        values.whole().putInt(0, (values.whole().getInt(0) & ~0xffff) | UINT8);
      }
    }
  }

  private static Matrix decode(byte[] file) {
    try {
      return (Matrix)
          Mat5.newReader(Sources.wrap(file))
              .setBufferAllocator(new Bounded(file.length))
              .disableSubsystemProcessing()
              .readMat()
              .getArray(0);
    } catch (IOException | RuntimeException damage) {
      throw damaged();
    }
  }

  private void convert(Matrix source) {
    if (source.getNumDimensions() != 2) {
      throw new Failure(
          "the array has " + source.getNumDimensions() + " dimensions, but a matrix has two");
    }
    reading.notePrecision(source.getType() == MatlabType.Single ? Float.BYTES : Double.BYTES);
    int rows = source.getNumRows();
    int columns = source.getNumCols();
    EntrySink matrix = reading.entries(rows, columns, source.isComplex(), source instanceof Sparse);
    if (source instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, real, imaginary) ->
              matrix.add(CompressedColumns.requireIndex(row, rows), column, real, imaginary));
    } else {
      boolean unsigned = source.getType() == MatlabType.UInt64;
      for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows; i++) {
          double real = source.getDouble(i, j);
          double imaginary = source.isComplex() ? source.getImaginaryDouble(i, j) : 0;
          matrix.add(
              i,
              j,
              unsigned && real < 0 ? Numbers.unsigned(source.getLong(i, j)) : real,
              unsigned && imaginary < 0
                  ? Numbers.unsigned(source.getImaginaryLong(i, j))
                  : imaginary);
        }
      }
    }
    matrix.finish();
  }

  /** Refuses a buffer that the file cannot fill. */
  private record Bounded(int fileSize) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int size) {
      return ByteBuffer.allocate(Objects.checkIndex(size, fileSize));
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
