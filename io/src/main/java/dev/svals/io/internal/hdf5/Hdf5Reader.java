package dev.svals.io.internal.hdf5;

import dev.svals.io.internal.choice.Choice;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.choice.Slices;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.Reading;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Reads the datasets of a plain HDF5 file as NumPy sees them. No link is followed. */
public final class Hdf5Reader {
  /** By these netCDF packs its numbers, or marks missing ones. */
  private static final List<String> CONVENTIONS =
      List.of("scale_factor", "add_offset", "_FillValue", "missing_value");

  private final Hdf5File file;

  /** A group that cannot be searched stands among them, and fails when it is asked for. */
  private final Choice<Supplier<Dataset>> datasets = Choice.of("the HDF5 file", "datasets");

  /** The places of the groups that have been searched. */
  private final Set<Long> groups = new HashSet<>();

  private int nodes;

  private Hdf5Reader(Hdf5File file) {
    this.file = file;
  }

  /** Reads the file at a path. */
  public static void read(Path path, Scope scope) throws IOException {
    try (Hdf5File file =
        new Hdf5File(
            path, "the HDF5 file is truncated or damaged, or has a feature that is not read")) {
      Hdf5Reader reader = new Hdf5Reader(file);
      scope.among(file.guarded(reader::list), (part, inner) -> reader.read(part.get(), inner));
    }
  }

  private Choice<Supplier<Dataset>> list() {
    groups.add(file.root().getAddress());
    list(file.children(file.root()), "", 0);
    return datasets;
  }

  private void list(Collection<Node> children, String prefix, int depth) {
    for (Node node : children) {
      ReadingMeter.stopIfInterrupted();
      Limits.requireFew(++nodes, "the HDF5 file", "parts");
      String name = prefix + node.getName();
      if (node.isLink()) {
        datasets.passOver("the link", name);
      } else if (node instanceof Group group) {
        listGroup(group, name, depth);
      } else if (node instanceof Dataset dataset) {
        offer(dataset, name);
      }
    }
  }

  /** Each group is searched once, however many names it has. */
  private void listGroup(Group group, String name, int depth) {
    if (depth >= Limits.NESTING) {
      datasets.passOver("the deep group", name);
      return;
    }
    if (!groups.add(group.getAddress())) {
      datasets.mention("the repeated group", name);
      return;
    }
    Collection<Node> children;
    try {
      children = file.guarded(() -> file.children(group));
    } catch (Failure damage) {
      datasets.offerDamaged(
          name,
          () -> {
            throw damage;
          },
          damage);
      return;
    }
    list(children, name + "/", depth + 1);
  }

  private void offer(Dataset dataset, String name) {
    Shape shape = Shape.ofStack(Hdf5File.sides(dataset));
    if (DataTypes.of(dataset.getDataType()) != null) {
      datasets.offer(name, () -> dataset, shape, shape.matrices() > 0);
    } else if (String.class.equals(dataset.getDataType().getJavaType())) {
      datasets.mention("the text", name);
    } else {
      datasets.passOver(dataset.isCompound() ? "the records" : "the dataset", name);
    }
  }

  private void read(Dataset dataset, Scope scope) throws IOException {
    Shape shape = Shape.ofStack(Hdf5File.sides(dataset));
    Slices slices = file.slices(dataset, shape, true);
    List<String> unapplied = file.guarded(() -> conventions(dataset));
    scope.array(
        shape,
        unapplied.isEmpty()
            ? slices
            : new Remarked(
                slices,
                "took the numbers as they are stored, without regard to "
                    + String.join(", ", unapplied)));
  }

  /** A NaN that marks missing values is seen for what it is. */
  private static List<String> conventions(Dataset dataset) {
    List<String> found = new ArrayList<>();
    for (String name : CONVENTIONS) {
      Object value = Hdf5File.attribute(dataset, name);
      if (value != null && value.getClass().isArray() && Array.getLength(value) == 1) {
        value = Array.get(value, 0);
      }
      if (value != null
          && !(value instanceof Number number && Double.isNaN(number.doubleValue()))) {
        found.add(name);
      }
    }
    return found;
  }

  /** Matrices that each get a remark. */
  private record Remarked(Slices slices, String remark) implements Slices {
    @Override
    public void seek(long slice) throws IOException {
      slices.seek(slice);
    }

    @Override
    public void read(Reading reading) throws IOException {
      reading.remark(remark);
      slices.read(reading);
    }

    @Override
    public void finish() throws IOException {
      slices.finish();
    }
  }
}
