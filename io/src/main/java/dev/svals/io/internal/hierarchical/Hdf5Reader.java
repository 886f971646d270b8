package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.choice.Slices;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.ReadContext;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the datasets of a plain HDF5 file as NumPy sees them. No link is followed. */
public final class Hdf5Reader {
  /** The attributes by which netCDF scales its numbers, or marks missing ones. */
  private static final List<String> CONVENTIONS =
      List.of("scale_factor", "add_offset", "_FillValue", "missing_value");

  private final Hdf5File file;

  /** The datasets, by the addresses of their headers, which are parsed again when one is read. */
  private final PartList<Long> datasets = PartList.of("the HDF5 file", "datasets");

  /** The addresses of the groups that have been searched. */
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
      scope.parts(file.guarded(reader::list), reader::read);
    }
  }

  private PartList<Long> list() {
    groups.add(file.root().getAddress());
    list(file.links(file.header(file.root().getAddress())), "", 0);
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
      return file.guarded(() -> offer(address, name, depth));
    } catch (Failure damage) {
      datasets.offerDamaged(name, PartList.Kind.LOST, damage);
      return List.of();
    }
  }

  private List<Hdf5Links.Link> offer(long address, String name, int depth) {
    ObjectHeader header;
    try {
      header = file.header(address);
    } catch (HdfException unread) {
      Hdf5RejectedHeader.listUnsupported(datasets, name, file.storage(), address, unread);
      return List.of();
    }
    if (header.hasMessageOfType(DataSpaceMessage.class)) {
      offer(header, name);
    } else if (header.hasMessageOfType(DataTypeMessage.class)) {
      if (header.hasMessageOfType(DataLayoutMessage.class)) {
        throw file.damaged();
      }
      datasets.mention("the type", name);
    } else if (depth >= Limits.NESTING) {
      datasets.passOver("the deep group", name);
    } else if (groups.add(address)) {
      return file.links(header);
    } else {
      datasets.mention("the repeated group", name);
    }
    return List.of();
  }

  private void offer(ObjectHeader header, String name) {
    Dataset dataset = file.dataset(header);
    if (Hdf5Types.of(dataset.getDataType()) != null) {
      Shape shape = Shape.ofStack(Hdf5File.sides(dataset));
      datasets.offer(name, header.getAddress(), shape, shape.matrices() > 0);
    } else if (Hdf5Types.isText(dataset.getDataType())) {
      datasets.mention("the text", name);
    } else {
      datasets.passOver(dataset.isCompound() ? "the records" : "the dataset", name);
    }
  }

  private void read(long address, Scope scope) throws IOException {
    Dataset dataset = file.guarded(() -> file.dataset(file.header(address)));
    Shape shape = Shape.ofStack(Hdf5File.sides(dataset));
    file.requireWithinLimit(dataset, shape);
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

  /**
   * Returns the netCDF attributes that are present but not applied. A fill value of NaN needs no
   * note.
   */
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

  /** Slices that add a remark to each matrix. */
  private record Remarked(Slices slices, String remark) implements Slices {
    @Override
    public void seek(long slice) throws IOException {
      slices.seek(slice);
    }

    @Override
    public void read(ReadContext context) throws IOException {
      context.remark(remark);
      slices.read(context);
    }

    @Override
    public void finish() throws IOException {
      slices.finish();
    }
  }
}
