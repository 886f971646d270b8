package dev.svals.io.internal.matlab;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.Reading;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads a matrix from a MATLAB level 5 file, by way of the MAT File Library. */
public final class MatReader {
  private static final int HEADER_LENGTH = 128;

  /** Deflate cannot shrink data by more than this. */
  private static final int MOST_INFLATION = 1032;

  private static final int MOST_NAMES_SHOWN = 8;

  private final Reading reading;
  private final @Nullable String variable;
  private final List<String> notes;
  private final Map<String, us.hebi.matlab.mat.types.Matrix> found = new LinkedHashMap<>();

  /** The matrices of structs as the SuiteSparse collection has them. */
  private final List<String> problems = new ArrayList<>();

  /** Prepares to read a file. */
  public MatReader(Reading reading) {
    this.reading = reading;
    this.variable = reading.hints().variable();
    this.notes = reading.notes();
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
    requireWhole(bytes);
    try {
      for (MatFile.Entry entry :
          Mat5.newReader(Sources.wrap(bytes))
              .setBufferAllocator(new Checked(bytes.length))
              .disableSubsystemProcessing()
              .readMat()
              .getEntries()) {
        collect(entry.getName(), entry.getValue());
      }
      String name = choose();
      convert(name, Objects.requireNonNull(found.get(name)));
    } catch (Failure clear) {
      throw clear;
    } catch (OutOfMemoryError unchecked) {
      // The library sizes structs and cells by their headers, out of the allocator's sight.
      throw new Failure("the .mat file is damaged, or else there is " + Heap.exhausted());
    } catch (IOException | RuntimeException | StackOverflowError damage) {
      throw new Failure(
          "the .mat file is damaged: "
              + Objects.requireNonNullElse(damage.getMessage(), "its parts do not fit together"));
    }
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

  /** Walks the variables' lengths, since the library takes some cut files for shorter ones. */
  private static void requireWhole(byte[] bytes) throws EOFException {
    if (bytes.length < HEADER_LENGTH) {
      throw new EOFException();
    }
    ByteBuffer file =
        ByteBuffer.wrap(bytes)
            .order(
                bytes[HEADER_LENGTH - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long at = HEADER_LENGTH;
    while (at + 8 <= bytes.length) {
      at += 8 + Integer.toUnsignedLong(file.getInt((int) at + 4));
    }
    if (at > bytes.length) {
      throw new EOFException();
    }
  }

  private void collect(String name, Array value) {
    if (value instanceof us.hebi.matlab.mat.types.Matrix matrix && !name.isEmpty()) {
      found.put(name, matrix);
    } else if (value instanceof Struct struct && struct.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        collect(name + "." + field, struct.get(field));
      }
      if (found.containsKey(name + ".A")
          && (name.equals("Problem")
              || struct.getFieldNames().containsAll(List.of("name", "id")))) {
        problems.add(name + ".A");
      }
    }
  }

  private String choose() {
    if (variable != null) {
      for (String name : List.of(variable, variable + ".A")) {
        if (found.containsKey(name)) {
          return name;
        }
      }
      List<String> fields =
          found.keySet().stream().filter(name -> name.endsWith("." + variable)).toList();
      if (fields.size() == 1) {
        return fields.get(0);
      }
      throw new Failure(
          "there is no numeric variable "
              + Failure.quote(variable)
              + (found.isEmpty() ? "" : "; --variable can choose " + listed(found.keySet())));
    }
    List<String> arrays =
        found.entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().getNumRows() > 0
                        && (entry.getValue().getNumRows() > 1 || entry.getValue().getNumCols() > 1))
            .map(Map.Entry::getKey)
            .toList();
    List<String> choices =
        problems.size() == 1 ? problems : arrays.isEmpty() ? List.copyOf(found.keySet()) : arrays;
    if (choices.size() != 1) {
      throw new Failure(
          choices.isEmpty()
              ? "the .mat file holds no numeric matrix"
              : "the .mat file holds several matrices; choose with --variable: " + listed(choices));
    }
    if (arrays.size() > 1) {
      notes.add("read " + choices.get(0) + " (--variable chooses another)");
    }
    return choices.get(0);
  }

  private static String listed(java.util.Collection<String> names) {
    return names.stream().limit(MOST_NAMES_SHOWN).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMES_SHOWN ? ", ..." : "");
  }

  private void convert(String name, us.hebi.matlab.mat.types.Matrix source) {
    if (source.getNumDimensions() != 2) {
      throw new Failure(
          name + " has " + source.getNumDimensions() + " dimensions, but a matrix has two");
    }
    int rows = source.getNumRows();
    int columns = source.getNumCols();
    EntrySink matrix = reading.entries(rows, columns, source.isComplex(), source instanceof Sparse);
    if (source instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, real, imaginary) ->
              matrix.add(
                  Objects.checkIndex(row, rows),
                  Objects.checkIndex(column, columns),
                  real,
                  imaginary));
    } else {
      for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows; i++) {
          matrix.add(
              i,
              j,
              source.getDouble(i, j),
              source.isComplex() ? source.getImaginaryDouble(i, j) : 0);
        }
      }
    }
    matrix.finish();
  }

  /** Refuses a buffer that the file cannot fill or the heap cannot hold. */
  private static final class Checked implements BufferAllocator {
    private final long fileSize;
    private long total;

    Checked(long fileSize) {
      this.fileSize = fileSize;
    }

    @Override
    public ByteBuffer allocate(int size) {
      if (size > MOST_INFLATION * fileSize) {
        throw new Failure(
            "the .mat file is damaged: it states "
                + size
                + " bytes of data, more than it can hold");
      }
      total += size;
      Heap.require((double) (fileSize + total), "the data of this .mat file");
      return ByteBuffer.allocate(size);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
