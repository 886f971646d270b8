package dev.svals.io.internal.matlab;

import dev.svals.io.internal.choice.Choice;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.CompressedColumns;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.text.Numbers;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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

  // Classes of arrays, flags and types of data, as the format numbers them.
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int TEXT = 4;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int LOGICAL = 0x200;
  private static final int UINT8 = 2;

  private final Choice<Place> variables = Choice.of("the .mat file", "matrices");

  private MatReader() {}

  /** Returns whether a file with these first bytes is of level 5. */
  public static boolean recognises(String start) {
    return start.startsWith("MATLAB 5.0 MAT-file")
        || start.startsWith("\0\1IM", HEADER_LENGTH - 4)
        || start.startsWith("\1\0MI", HEADER_LENGTH - 4);
  }

  /** Reads the file at a path. */
  public static void read(Path path, Scope scope) throws IOException {
    new MatReader().walk(path, scope);
  }

  private void walk(Path path, Scope scope) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      byte[] header = Channels.newInputStream(file).readNBytes(HEADER_LENGTH);
      if (header.length < HEADER_LENGTH) {
        throw new EOFException();
      }
      ByteOrder order =
          header[HEADER_LENGTH - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      for (long start = HEADER_LENGTH; start < file.size(); ) {
        ReadingMeter.stopIfInterrupted();
        try (MatStream variable = new MatStream(file, start, order)) {
          list(variable, new Place(start, variable.open()), "", 0);
          start = variable.end();
        }
      }
      scope.among(
          variables,
          (chosen, inner) ->
              inner.matrix(
                  reading -> {
                    try (MatStream variable = new MatStream(file, chosen.variable, order)) {
                      convert(decode(alone(variable, chosen.tag, header)), reading);
                    }
                  }));
    } catch (ClosedByInterruptException interrupted) {
      ReadingMeter.stopIfInterrupted();
      throw interrupted;
    } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException damage) {
      throw damaged();
    }
  }

  static Failure damaged() {
    return new Failure("the .mat file is damaged: its parts do not fit together");
  }

  /** Returns a file that holds nothing but one array of a variable. */
  private static byte[] alone(MatStream variable, MatStream.Tag array, byte[] header)
      throws IOException {
    long length = array.end() - array.start();
    if (length > Limits.ENTRIES) {
      throw new Failure(
          "the matrix is larger than the limit of " + Limits.ENTRIES + " bytes; save it as .npy");
    }
    // These bytes, the library's copy of them, and the matrix.
    Heap.require(3.0 * (double) length, "the data of this .mat file");
    variable.skipTo(array.start());
    byte[] file = variable.read(HEADER_LENGTH, (int) length);
    variable.verify();
    mend(MatElement.next(variable.wrap(file).put(header)));
    return file;
  }

  /** Offers the matrices in the array that has just been opened, which may be a struct's field. */
  private void list(MatStream in, Place place, String field, int depth) throws IOException {
    if (!place.tag.opensArray()) {
      return;
    }
    int kind = in.next().data().getInt(0) & 0xff;
    if (kind == OPAQUE) {
      variables.passOver("the object", field + in.next().text());
      return;
    }
    ByteBuffer sides = in.next().data();
    String name = field + in.next().text();
    boolean single = isSingle(sides);
    if (name.isEmpty()) {
      return; // what MATLAB keeps for its objects
    }
    if (kind >= SPARSE && kind <= LAST_NUMERIC) {
      variables.offer(
          name,
          place,
          Shape.ofPages(sides.getInt(0), sides.getInt(4)),
          !single && sides.getInt(0) > 0 && sides.getInt(4) > 0);
    } else if (kind == STRUCT && single && depth < Limits.NESTING) {
      listFields(in, place.variable, name, depth);
    } else if (kind == TEXT) {
      variables.mention("the text", name);
    } else {
      variables.passOver(
          (kind == CELL ? "the cell array" : kind == STRUCT ? "the struct array" : "the object"),
          name);
    }
  }

  private static boolean isSingle(ByteBuffer sides) {
    return sides.limit() == MatElement.TAG && sides.getInt(0) == 1 && sides.getInt(4) == 1;
  }

  private void listFields(MatStream in, long variable, String struct, int depth)
      throws IOException {
    int length = Math.max(1, in.next().data().getInt(0));
    ByteBuffer names = in.next().data();
    long next = in.position();
    List<String> fields = new ArrayList<>();
    for (int at = 0; at + length <= names.limit(); at += length) {
      String padded = StandardCharsets.UTF_8.decode(names.slice(at, length)) + "\0";
      fields.add(padded.substring(0, padded.indexOf('\0')));
      in.skipTo(next);
      Place field = new Place(variable, in.open());
      list(in, field, struct + "." + fields.get(fields.size() - 1), depth + 1);
      next = MatElement.padded(field.tag.end());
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

  private void convert(Matrix source, Reading reading) {
    if (source.getNumDimensions() != 2) {
      throw new Failure(
          "the array has " + source.getNumDimensions() + " dimensions, but a matrix has two");
    }
    reading.notePrecision(source.getType() == MatlabType.Single ? 0x1p-23 : 0x1p-52);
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

  /** An array: where in the file its variable starts, and its tag within that. */
  private record Place(long variable, MatStream.Tag tag) {}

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
