package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads the datasets of a plain HDF5 file as NumPy sees them, and its sparse matrices. No link is
 * followed.
 */
public final class Hdf5Reader {
  /** Reads a part of the file. Its header is parsed again, so that a long list stays small. */
  private interface Part {
    void read(Scope scope) throws IOException;
  }

  private final Hdf5File file;
  private final PartList<Part> datasets = PartList.of("the HDF5 file", "datasets");

  /** Whether the arrays that make up a sparse matrix are offered too, for a name to choose. */
  private final boolean offersAll;

  /** The addresses of the groups that have been searched. */
  private final Set<Long> groups = new HashSet<>();

  private int nodes;

  private Hdf5Reader(Hdf5File file, boolean offersAll) {
    this.file = file;
    this.offersAll = offersAll;
  }

  /** Reads the file at a path. */
  public static void read(Path path, Scope scope) throws IOException {
    try (Hdf5File file =
        new Hdf5File(
            path, "the HDF5 file is truncated or damaged, or has a feature that is not read")) {
      scope.parts(file.guarded(new Hdf5Reader(file, scope.seeksName())::list), Part::read);
    }
  }

  private PartList<Part> list() {
    Hdf5Header root = file.root();
    groups.add(root.address());
    List<Hdf5Links.Link> links = members(root, "/");
    list(links, "", 0);
    if (Hdf5Links.addresses(links).keySet().containsAll(List.of("obs", "var"))) {
      datasets.prefer("X"); // AnnData's matrix, from which its other arrays derive
    }
    return datasets;
  }

  private void list(List<Hdf5Links.Link> links, String prefix, int depth) {
    for (Hdf5Links.Link link : links) {
      ReadingMeter.stopIfInterrupted();
      Limits.requireFew(++nodes, "the HDF5 file", "parts");
      String name = prefix + link.name();
      if (link.isHard()) {
        list(open(link.address(), name, depth), name + "/", depth + 1);
      } else {
        datasets.passOver("the link", name);
      }
    }
  }

  /**
   * Offers a part, and returns its links if it is a group to search. Damage affects only this part.
   */
  private List<Hdf5Links.Link> open(long address, String name, int depth) {
    try {
      return file.guarded(() -> offer(new Hdf5Header(file, address), name, depth));
    } catch (Failure damage) {
      datasets.offerDamaged(name, PartList.Kind.LOST, damage);
      return List.of();
    }
  }

  private List<Hdf5Links.Link> offer(Hdf5Header header, String name, int depth) {
    if (header.has(DataSpaceMessage.MESSAGE_TYPE)) {
      offerDataset(header, name);
    } else if (header.has(DataTypeMessage.MESSAGE_TYPE)) {
      if (header.has(DataLayoutMessage.MESSAGE_TYPE)) {
        throw file.damaged();
      }
      datasets.mention("the type", name);
    } else if (depth >= Limits.NESTING) {
      datasets.passOver("the deep group", name);
    } else if (groups.add(header.address())) {
      return members(header, name);
    } else {
      datasets.mention("the repeated group", name);
    }
    return List.of();
  }

  /** Offers the sparse matrix that a group may be, and returns the links that are left to list. */
  private List<Hdf5Links.Link> members(Hdf5Header group, String name) {
    List<Hdf5Links.Link> links = Hdf5Links.of(file, group);
    Hdf5SparseMatrix sparse = Hdf5SparseMatrix.find(file, group, links);
    if (sparse == null) {
      return links;
    }
    Part part = scope -> scope.matrix(context -> sparse.read(file, context));
    datasets.offer(name, part, sparse.shape(), sparse.shape().matrices() > 0);
    return links.stream()
        .filter(link -> offersAll || !Hdf5SparseMatrix.isPart(link.name()))
        .toList();
  }

  private void offerDataset(Hdf5Header header, String name) {
    Hdf5Dataset dataset;
    try {
      dataset = new Hdf5Dataset(file, header);
    } catch (ArithmeticException overlong) {
      // jHDF keeps each dimension in an int.
      datasets.passOver("the overlong dataset", name);
      return;
    }
    Shape shape = Shape.ofStack(dataset.sides());
    long address = header.address();
    if (dataset.type() != null) {
      datasets.offer(name, scope -> read(address, shape, scope), shape, shape.matrices() > 0);
    } else if (Hdf5Types.isText(header)) {
      datasets.mention("the text", name);
    } else if (Hdf5Types.isRecord(header)) {
      datasets.passOver("the records", name);
    } else {
      datasets.passOver("the dataset", name, shape);
    }
  }

  private void read(long address, Shape shape, Scope scope) throws IOException {
    Hdf5Dataset dataset = Hdf5Dataset.at(file, address);
    dataset.requireWithinLimit(shape);
    scope.array(shape, file.guarded(() -> NetcdfConventions.slices(dataset, shape)));
  }
}
