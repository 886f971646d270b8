package dev.svals.io.internal.matlab;

import dev.svals.io.internal.choice.Choice;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.CompressedColumns;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.Reading;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Reads a matrix from a MATLAB 7.3 file, which is HDF5, by way of jHDF. */
public final class Mat73Reader {
  private static final Set<String> NUMERIC =
      Set.of(
          "double", "single", "logical", "int8", "int16", "int32", "int64", "uint8", "uint16",
          "uint32", "uint64");

  /** The chunks, the buffer that they fill, the numbers and the matrix, in bytes a number. */
  private static final int NUMBER_BYTES = 32;

  /** MATLAB's own header, in which some releases call the file 7.0. */
  private static final int HEADER_LENGTH = 512;

  private final Choice<Node> variables = Choice.of("the .mat file", "matrices");

  /** The name of each struct that has been searched, by its place in the file. */
  private final Map<Long, String> structs = new HashMap<>();

  private Mat73Reader() {}

  /** Returns whether a file with these first bytes is one. */
  public static boolean recognises(String start) {
    return start.startsWith("MATLAB 7.3")
        || (start.startsWith("MATLAB") && start.startsWith("\u0089HDF", HEADER_LENGTH));
  }

  /** Reads the file at a path. */
  public static void read(Path path, Scope scope) throws IOException {
    new Mat73Reader().walk(path, scope);
  }

  private void walk(Path path, Scope scope) throws IOException {
    try (HdfFile file = new HdfFile(path)) {
      if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > Files.size(path)) {
        throw new EOFException();
      }
      list(file, "", 0);
      scope.among(
          variables,
          (chosen, inner) ->
              inner.matrix(
                  reading -> {
                    if (chosen instanceof Dataset dense) {
                      readDense(dense, reading);
                    } else {
                      readSparse((Group) chosen, reading);
                    }
                  }));
    } catch (Failure | CancellationException clear) {
      throw clear;

    } catch (RuntimeException | StackOverflowError damage) {
      throw new Failure(
          "the .mat file is truncated or damaged, or has a layout of HDF5 that MATLAB does not"
              + " write");
    }
  }

  private void list(Group group, String prefix, int depth) {
    for (Node node : group.getChildren().values()) {
      ReadingMeter.stopIfInterrupted();
      String name = prefix + node.getName();
      // A link may lead to another file, and #refs# holds the insides of cells.
      if (node.isLink()) {
        variables.passOver("the link", name);
      } else if (!node.getName().startsWith("#")) {
        offer(node, name, depth);
      }
    }
  }

  private void offer(Node node, String name, int depth) {
    String kind = String.valueOf(attribute(node, "MATLAB_class"));
    if (kind.equals("char") || attribute(node, "MATLAB_empty") != null) {
      variables.mention((kind.equals("char") ? "the text" : "the empty array"), name);
    } else if (NUMERIC.contains(kind)) {
      variables.offer(
          name,
          node,
          !(node instanceof Dataset dataset) || dataset.getSize() > 1
              ? Choice.Kind.MATRIX
              : Choice.Kind.OTHER);
    } else if (kind.equals("struct") && node instanceof Group struct && depth < Limits.NESTING) {
      listFields(struct, name, depth);
    } else {
      variables.passOver((kind.equals("cell") ? "the cell array" : "the object"), name);
    }
  }

  /** Each struct is searched once, however many names it has. */
  private void listFields(Group struct, String name, int depth) {
    String earlier = structs.putIfAbsent(struct.getAddress(), name);
    if (earlier == null) {
      list(struct, name + ".", depth + 1);
      MatReader.preferProblem(variables, name, struct.getChildren().keySet());
    } else if (name.startsWith(earlier + ".")) {
      throw new Failure(
          "the .mat file is damaged: the struct " + earlier + " holds itself, as " + name);
    } else {
      variables.mention("the struct " + earlier + " again, as", name);
    }
  }

  /** HDF5 lists the dimensions backwards, so its rows are MATLAB's columns. */
  private void readDense(Dataset dataset, Reading reading) {
    int[] sides = dataset.getDimensions();
    if (sides.length != 2) {
      throw new Failure("the array has " + sides.length + " dimensions, but a matrix has two");
    }
    EntrySink matrix = reading.entries(sides[1], sides[0], dataset.isCompound(), false);
    Values values = Values.of(dataset);
    Attribute kind = dataset.getAttribute("MATLAB_class");
    reading.notePrecision(kind != null && "single".equals(kind.getData()) ? 0x1p-23 : 0x1p-52);
    for (int j = 0; j < sides[0]; j++) {
      for (int i = 0; i < sides[1]; i++) {
        values.add(j * sides[1] + i, matrix, i, j);
      }
    }
    matrix.finish();
  }

  private void readSparse(Group group, Reading reading) {
    long rows = (long) number(Objects.requireNonNull(attribute(group, "MATLAB_sparse")), 0);
    Object starts = Values.of(child(group, "jc")).real;
    int columns = Array.getLength(starts) - 1;
    boolean filled = group.getChildren().containsKey("data");
    EntrySink matrix =
        reading.entries(rows, columns, filled && child(group, "data").isCompound(), true);
    if (filled) {
      Values values = Values.of(child(group, "data"));
      Object places = Values.of(child(group, "ir")).real;
      new CompressedColumns(
              j -> (long) number(starts, j), k -> (long) number(places, k), Array.getLength(places))
          .forEach(rows, columns, (i, j, k) -> values.add(k, matrix, i, j));
    }
    matrix.finish();
  }

  private static Dataset child(Group group, String name) {
    return (Dataset) Objects.requireNonNull(group.getChild(name));
  }

  private static @Nullable Object attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null ? null : attribute.getData();
  }

  /** Returns an entry of a flat array of any numeric type, or a lone number. */
  private static double number(Object array, int k) {
    if (array instanceof double[] doubles) {
      return doubles[k];
    }
    return ((Number) (array.getClass().isArray() ? Array.get(array, k) : array)).doubleValue();
  }

  /** The flat arrays of a dataset. */
  private record Values(Object real, @Nullable Object imaginary) {
    static Values of(Dataset dataset) {
      Heap.require(
          (dataset.isCompound() ? 2.0 : 1) * NUMBER_BYTES * (double) dataset.getSize(),
          "the data of this .mat file");
      Chunks.requireReadable(dataset);
      Object data = dataset.getDataFlat();
      return data instanceof Map<?, ?> parts
          ? new Values(
              Objects.requireNonNull(parts.get("real")), Objects.requireNonNull(parts.get("imag")))
          : new Values(data, null);
    }

    void add(int k, EntrySink matrix, int row, int column) {
      matrix.add(row, column, number(real, k), imaginary == null ? 0 : number(imaginary, k));
    }
  }
}
