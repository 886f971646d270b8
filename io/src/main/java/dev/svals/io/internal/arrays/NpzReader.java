package dev.svals.io.internal.arrays;

import dev.svals.io.internal.bytes.Archive;
import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads a NumPy .npz file: its arrays, or the sparse matrix that SciPy made of them all. */
public final class NpzReader {
  private static final String ENDING = ".npy";
  private static final List<String> FORMATS = List.of("csc", "csr", "coo", "dia", "bsr");

  /** The array that names a sparse format is shorter than this. */
  private static final int FORMAT_BYTES = 4096;

  private final Archive archive;

  /** Prepares to read an archive. */
  public NpzReader(Archive archive) {
    this.archive = archive;
  }

  /** Returns whether an archive holds nothing but arrays. */
  public static boolean recognises(Archive archive) {
    return !archive.names().isEmpty()
        && archive.names().stream().allMatch(name -> name.endsWith(ENDING));
  }

  /** Reads the arrays that a scope selects. */
  public void read(Scope scope) throws IOException {
    if (!scope.seeksName() && isSparse()) {
      scope.matrix(this::readSparse);
      return;
    }
    scope.parts(
        list(),
        (place, inner) -> {
          try (InputStream in = archive.open(place)) {
            NpyReader.read(in, -1, null, inner);
          }
        });
  }

  /** Whether the array called format names one of SciPy's. */
  private boolean isSparse() throws IOException {
    return has("format")
        && has("shape")
        && has("data")
        && (FORMATS.contains(format()) || format().matches("lil|dok"));
  }

  /** Lists the arrays by their indices in the archive. */
  private PartList<Integer> list() {
    PartList<Integer> arrays = PartList.of("the .npz file", "arrays");
    List<String> members = archive.names();
    for (int place = 0; place < members.size(); place++) {
      String name = nameOf(members.get(place));
      try (InputStream in = archive.open(place)) {
        Shape shape = NpyHeader.read(in).shape();
        boolean statesShape = name.equals("shape") && shape.matrices() == 0;
        arrays.offer(name, place, shape, shape.entries() > 1 && !statesShape);
      } catch (Failure unread) {
        arrays.offer(
            name, place, unread.isUnsupported() ? PartList.Kind.OTHER : PartList.Kind.MATRIX);
      } catch (IOException damage) {
        arrays.offerDamaged(name, PartList.Kind.MATRIX, Failure.of(damage));
      }
    }
    arrays.putStacksLast();
    return arrays;
  }

  private static String nameOf(String member) {
    return member.substring(0, member.length() - ENDING.length());
  }

  private void readSparse(ReadContext context) throws IOException {
    String format = format();
    if (!FORMATS.contains(format)) {
      throw new Failure(
          "cannot read SciPy's sparse format "
              + Failure.quote(format)
              + "; save the matrix after tocsr()");
    }
    NpyArray shape = array("shape");
    NpyArray data = array("data");
    context.notePrecision(data.header.type().number().epsilon());
    if (shape.size() != 2) {
      throw new Failure(
          "the sparse array has " + shape.size() + " dimensions, but a matrix has two");
    }
    int rows = Limits.dimension(Math.max(0, shape.index(0)));
    int columns = Limits.dimension(Math.max(0, shape.index(1)));
    EntryType type = data.header.type();
    EntrySink matrix =
        BooleanEntries.of(type, context.entries(rows, columns, type.complex(), true));
    switch (format) {
      case "csc" ->
          lines(data.size()).forEach(rows, columns, (i, j, k) -> data.add(k, matrix, i, j));
      case "csr" ->
          lines(data.size()).forEach(columns, rows, (j, i, k) -> data.add(k, matrix, i, j));
      case "coo" -> readCoordinates(data, matrix, rows, columns);
      case "bsr" -> readBlocks(data, matrix, rows, columns);
      default -> readDiagonals(data, matrix, rows, columns);
    }
    matrix.finish();
  }

  private CompressedColumns lines(int entries) throws IOException {
    return new CompressedColumns(array("indptr")::index, array("indices")::index, entries);
  }

  private void readCoordinates(NpyArray data, EntrySink matrix, int rows, int columns)
      throws IOException {
    boolean joined = has("coords");
    NpyArray rowOf = array(joined ? "coords" : "row");
    NpyArray columnOf = joined ? rowOf : array("col");
    for (int k = 0; k < data.size(); k++) {
      int row = CompressedColumns.requireIndex(rowOf.index(k), rows);
      long column = columnOf.index(joined ? data.size() + k : k);
      data.add(k, matrix, row, CompressedColumns.requireIndex(column, columns));
    }
  }

  /** Reads SciPy's bsr format: csr whose entries are dense blocks of the data array's shape. */
  private void readBlocks(NpyArray data, EntrySink matrix, int rows, int columns)
      throws IOException {
    long[] shape = data.header.sides();
    if (shape.length != 3
        || shape[1] == 0
        || shape[2] == 0
        || rows % shape[1] != 0
        || columns % shape[2] != 0) {
      throw new Failure("the sparse matrix is damaged: its blocks do not fit its shape");
    }
    int blocks = (int) shape[0];
    int height = (int) shape[1];
    int width = (int) shape[2];
    lines(blocks)
        .forEach(
            columns / width,
            rows / height,
            (across, down, block) -> {
              for (int i = 0; i < height; i++) {
                for (int j = 0; j < width; j++) {
                  int k =
                      data.header.columnMajor()
                          ? (j * height + i) * blocks + block
                          : (block * height + i) * width + j;
                  data.add(k, matrix, down * height + i, across * width + j);
                }
              }
            });
  }

  private void readDiagonals(NpyArray data, EntrySink matrix, int rows, int columns)
      throws IOException {
    NpyArray offsets = array("offsets");
    int length = data.size() / Math.max(1, offsets.size());
    for (int d = 0; d < offsets.size(); d++) {
      for (int j = 0; j < Math.min(length, columns); j++) {
        long row = j - offsets.index(d);
        if (row >= 0 && row < rows) {
          data.add(
              data.header.columnMajor() ? j * offsets.size() + d : d * length + j,
              matrix,
              (int) row,
              j);
        }
      }
    }
  }

  /**
   * Returns the name of the sparse format, which follows the header as bytes or wide characters.
   */
  private String format() throws IOException {
    try (InputStream in = archive.open("format" + ENDING)) {
      String text = new String(in.readNBytes(FORMAT_BYTES), StandardCharsets.ISO_8859_1);
      return text.substring(text.lastIndexOf('\n') + 1).replace("\0", "");
    }
  }

  private boolean has(String name) {
    return archive.names().contains(name + ENDING);
  }

  private NpyArray array(String name) throws IOException {
    if (!has(name)) {
      throw new Failure("the sparse matrix is damaged: it lacks the array " + name);
    }
    try (InputStream in = archive.open(name + ENDING)) {
      return new NpyArray(in);
    }
  }
}
