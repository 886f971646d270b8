package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.CompressedColumns;
import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.ReadContext;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads the arrays of a MATLAB 7.3 file, which is HDF5. */
public final class Mat73Reader {
  private static final Set<String> NUMERIC =
      Set.of(
          "double", "single", "logical", "int8", "int16", "int32", "int64", "uint8", "uint16",
          "uint32", "uint64");

  /** The length of MATLAB's header, in which some releases call the file 7.0. */
  private static final int HEADER_LENGTH = 512;

  private final Hdf5File file;
  private final PartList<Node> variables = PartList.of("the .mat file", "matrices");

  /** The name of each struct that has been searched, by its address. */
  private final Map<Long, String> structs = new HashMap<>();

  private Mat73Reader(Hdf5File file) {
    this.file = file;
  }

  /** Returns whether a file with these first bytes is a MATLAB 7.3 file. */
  public static boolean recognises(String start) {
    return start.startsWith("MATLAB 7.3")
        || (start.startsWith("MATLAB") && start.startsWith("\u0089HDF", HEADER_LENGTH));
  }

  /** Reads the file at a path. */
  public static void read(Path path, Scope scope) throws IOException {
    try (Hdf5File file =
        new Hdf5File(
            path,
            "the .mat file is truncated or damaged, or has a layout of HDF5 that MATLAB does not"
                + " write")) {
      Mat73Reader reader = new Mat73Reader(file);
      scope.parts(file.guarded(reader::list), reader::read);
    }
  }

  private PartList<Node> list() {
    list(file.root(), "", 0);
    return variables;
  }

  private void list(Group group, String prefix, int depth) {
    for (Node node : group.getChildren().values()) {
      ReadingMeter.stopIfInterrupted();
      String name = prefix + node.getName();
      // A link may lead to another file, and #refs# holds the contents of cell arrays.
      if (node.isLink()) {
        variables.passOver("the link", name);
      } else if (!node.getName().startsWith("#")) {
        offer(node, name, depth);
      }
    }
  }

  private void offer(Node node, String name, int depth) {
    String kind = String.valueOf(Hdf5File.attribute(node, "MATLAB_class"));
    if (kind.equals("char") || Hdf5File.attribute(node, "MATLAB_empty") != null) {
      variables.mention((kind.equals("char") ? "the text" : "the empty array"), name);
    } else if (NUMERIC.contains(kind)) {
      Shape shape = shape(node);
      variables.offer(name, node, shape, node instanceof Group || shape.entries() > 1);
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
      variables.mention("the repeated struct", name);
    }
  }

  /** HDF5 lists the dimensions backwards, so its rows are MATLAB's columns. A group is sparse. */
  private static Shape shape(Node node) {
    if (node instanceof Group sparse) {
      Object rows = Objects.requireNonNull(Hdf5File.attribute(sparse, "MATLAB_sparse"));
      long count = ((Number) (rows.getClass().isArray() ? Array.get(rows, 0) : rows)).longValue();
      return Shape.ofPages(
          count < 0 ? Long.MAX_VALUE : count, Math.max(0, child(sparse, "jc").getSize() - 1));
    }
    long[] stored = Hdf5File.sides((Dataset) node);
    long[] sides = new long[Math.max(2, stored.length)];
    Arrays.setAll(sides, k -> k < stored.length ? stored[stored.length - 1 - k] : 1);
    return Shape.ofPages(sides);
  }

  private void read(Node node, Scope scope) throws IOException {
    Shape shape = shape(node);
    if (node instanceof Dataset dense) {
      scope.array(shape, file.slices(dense, shape, false));
    } else {
      scope.matrix(context -> readSparse((Group) node, shape, context));
    }
  }

  private void readSparse(Group group, Shape shape, ReadContext context) throws IOException {
    boolean filled = group.getChildren().containsKey("data");
    boolean complex = filled && file.guarded(() -> child(group, "data")).isCompound();
    EntrySink matrix = context.entries(shape.rows(), shape.columns(), complex, true);
    if (filled) {
      double[] starts = numbers(group, "jc");
      double[] places = numbers(group, "ir");
      double[] values = numbers(group, "data");
      int parts = complex ? 2 : 1;
      new CompressedColumns(
              j -> (long) starts[j],
              k -> (long) places[k],
              Math.min(places.length, values.length / parts))
          .forEach(
              shape.rows(),
              (int) shape.columns(),
              (i, j, k) -> matrix.add(i, j, values[parts * k], complex ? values[2 * k + 1] : 0));
    }
    matrix.finish();
  }

  private double[] numbers(Group group, String name) throws IOException {
    Dataset dataset = file.guarded(() -> child(group, name));
    return file.numbers(dataset, Shape.ofLayer(Hdf5File.sides(dataset))).all();
  }

  private static Dataset child(Group group, String name) {
    return (Dataset) Objects.requireNonNull(group.getChild(name));
  }
}
