package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.BooleanEntries;
import dev.svals.io.internal.arrays.CompressedColumns;
import dev.svals.io.internal.arrays.EntryType;
import dev.svals.io.internal.arrays.StoredNumbers;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix in compressed rows or columns, kept as three datasets of an HDF5 group: by
 * MATLAB, AnnData, 10x Genomics and others. Only the pointers are held while it is read.
 *
 * @param pointers the address of the dataset that says where each row or column starts
 */
record Hdf5SparseMatrix(Shape shape, boolean byRows, long pointers, long indices, long values) {
  /** SciPy's names for the pointers, indices and values. */
  private static final List<String> ARRAYS = List.of("indptr", "indices", "data");

  /** Returns whether a member of such a group is part of the matrix. */
  static boolean isPart(String name) {
    return ARRAYS.contains(name) || name.equals("shape");
  }

  /** Returns the matrix of a group with SciPy's arrays and a shape, or null for any other group. */
  static @Nullable Hdf5SparseMatrix find(
      Hdf5File file, Hdf5Header group, List<Hdf5Links.Link> links) {
    Map<String, Long> members = Hdf5Links.addresses(links);
    long[] arrays = ARRAYS.stream().filter(members::containsKey).mapToLong(members::get).toArray();
    if (arrays.length < ARRAYS.size()) {
      return null;
    }
    Hdf5Attributes attributes = new Hdf5Attributes(file, group);
    double[] sides =
        members.containsKey("shape")
            ? all(Hdf5Dataset.at(file, members.get("shape")))
            : attributes.numbers(attributes.has("shape") ? "shape" : "h5sparse_shape");
    String format =
        attributes.text("encoding-type")
            + attributes.text("h5sparse_format")
            + attributes.text("format");
    if (sides.length != 2 || sides[0] < 0 || sides[1] < 0 || format.contains("bsr")) {
      return null;
    }
    // 10x Genomics names no format, and writes columns.
    boolean byRows =
        format.contains("csr")
            || (!format.contains("csc")
                && Hdf5Dataset.at(file, arrays[0]).space.getTotalLength() != (long) sides[1] + 1);
    Shape shape = Shape.ofLayer((long) sides[0], (long) sides[1]);
    return new Hdf5SparseMatrix(shape, byRows, arrays[0], arrays[1], arrays[2]);
  }

  /** Reads the matrix into a context. */
  void read(Hdf5File file, ReadContext context) throws IOException {
    Hdf5Dataset places = Hdf5Dataset.at(file, indices);
    Hdf5Dataset data = Hdf5Dataset.at(file, values);
    EntryType type = data.type();
    if (type == null) {
      throw Hdf5File.unsupported("the type of this sparse matrix");
    }
    context.notePrecision(type.number().epsilon());
    EntrySink matrix =
        BooleanEntries.of(
            type, context.entries(shape.rows(), shape.columns(), type.complex(), true));
    double[] starts = all(Hdf5Dataset.at(file, pointers));
    long lines = byRows ? shape.rows() : shape.columns();
    if (starts.length != lines + 1) {
      throw new Failure("the sparse matrix is damaged: its index pointers do not fit its shape");
    }
    StoredNumbers across = places.vector();
    StoredNumbers entries = data.vector();
    long stored = Math.min(places.space.getTotalLength(), data.space.getTotalLength());
    new CompressedColumns(
            j -> (long) starts[j],
            k -> (long) across.next(),
            (int) Math.min(Limits.ENTRIES, stored))
        .forEach(
            byRows ? shape.columns() : shape.rows(),
            (int) lines,
            (i, j, k) ->
                matrix.add(
                    byRows ? j : i,
                    byRows ? i : j,
                    entries.next(),
                    type.complex() ? entries.next() : 0));
    matrix.finish();
  }

  private static double[] all(Hdf5Dataset dataset) {
    try {
      return dataset.type() == null ? new double[0] : dataset.vector().all();
    } catch (IOException unread) {
      throw Failure.of(unread);
    }
  }
}
