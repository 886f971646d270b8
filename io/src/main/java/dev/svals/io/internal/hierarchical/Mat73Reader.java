package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.DenseSlices;
import dev.svals.io.internal.arrays.StoredNumbers;
import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import io.jhdf.Constants;
import io.jhdf.object.message.DataSpaceMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final PartList<Long> variables = PartList.of("the .mat file", "matrices");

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

  private PartList<Long> list() {
    list(Hdf5Links.of(file, file.root()), "", 0);
    return variables;
  }

  private void list(List<Hdf5Links.Link> links, String prefix, int depth) {
    for (Hdf5Links.Link link : links) {
      ReadingMeter.stopIfInterrupted();
      String name = prefix + link.name();
      // A link may lead to another file, and #refs# holds the contents of cell arrays.
      if (!link.isHard()) {
        variables.passOver("the link", name);
      } else if (!link.name().startsWith("#")) {
        offer(new Hdf5Header(file, link.address()), name, depth);
      }
    }
  }

  private void offer(Hdf5Header node, String name, int depth) {
    Hdf5Attributes attributes = new Hdf5Attributes(file, node);
    String kind = attributes.text("MATLAB_class");
    if (kind.equals("char") || attributes.has("MATLAB_empty")) {
      variables.mention((kind.equals("char") ? "the text" : "the empty array"), name);
    } else if (NUMERIC.contains(kind)) {
      Shape shape = shape(node);
      variables.offer(name, node.address(), shape, isGroup(node) || shape.entries() > 1);
    } else if (kind.equals("struct") && isGroup(node) && depth < Limits.NESTING) {
      listFields(node, name, depth);
    } else {
      variables.passOver((kind.equals("cell") ? "the cell array" : "the object"), name);
    }
  }

  /** Each struct is searched once, however many names it has. */
  private void listFields(Hdf5Header struct, String name, int depth) {
    String earlier = structs.putIfAbsent(struct.address(), name);
    if (earlier == null) {
      List<Hdf5Links.Link> fields = Hdf5Links.of(file, struct);
      list(fields, name + ".", depth + 1);
      MatReader.preferProblem(variables, name, Hdf5Links.addresses(fields).keySet());
    } else if (name.startsWith(earlier + ".")) {
      throw new Failure(
          "the .mat file is damaged: the struct " + earlier + " holds itself, as " + name);
    } else {
      variables.mention("the repeated struct", name);
    }
  }

  /** HDF5 lists the dimensions backwards, so its rows are MATLAB's columns. A group is sparse. */
  private Shape shape(Hdf5Header node) {
    if (isGroup(node)) {
      long rows = (long) new Hdf5Attributes(file, node).numbers("MATLAB_sparse")[0];
      long pointers = Hdf5Dataset.at(file, member(node, "jc")).space.getTotalLength();
      return Shape.ofPages(rows < 0 ? Long.MAX_VALUE : rows, Math.max(0, pointers - 1));
    }
    long[] stored = new Hdf5Dataset(file, node).sides();
    long[] sides = new long[Math.max(2, stored.length)];
    Arrays.setAll(sides, k -> k < stored.length ? stored[stored.length - 1 - k] : 1);
    return Shape.ofPages(sides);
  }

  private void read(long address, Scope scope) throws IOException {
    Hdf5Header node = file.guarded(() -> new Hdf5Header(file, address));
    Shape shape = file.guarded(() -> shape(node));
    if (!isGroup(node)) {
      Hdf5Dataset dense = Hdf5Dataset.at(file, address);
      StoredNumbers numbers = dense.numbers(dense.numericType(), shape);
      scope.array(shape, DenseSlices.of(shape, numbers, false, DenseSlices.EndCheck.NONE));
    } else if (member(node, "data") == Constants.UNDEFINED_ADDRESS) {
      scope.matrix(context -> context.entries(shape.rows(), shape.columns(), false, true).finish());
    } else {
      Hdf5SparseMatrix sparse =
          new Hdf5SparseMatrix(
              shape, false, member(node, "jc"), member(node, "ir"), member(node, "data"));
      scope.matrix(context -> sparse.read(file, context));
    }
  }

  private static boolean isGroup(Hdf5Header node) {
    return !node.has(DataSpaceMessage.MESSAGE_TYPE);
  }

  private long member(Hdf5Header group, String name) {
    return Hdf5Links.addresses(file.guarded(() -> Hdf5Links.of(file, group)))
        .getOrDefault(name, Constants.UNDEFINED_ADDRESS);
  }
}
