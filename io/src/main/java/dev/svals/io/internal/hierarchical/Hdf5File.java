package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.DenseSlices;
import dev.svals.io.internal.arrays.EntryType;
import dev.svals.io.internal.arrays.StoredNumbers;
import dev.svals.io.internal.bytes.ByteSource;
import dev.svals.io.internal.bytes.FileBytes;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.choice.Slices;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import io.jhdf.Constants;
import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open HDF5 file, whose datasets are read a piece at a time. */
final class Hdf5File implements AutoCloseable {
  private final String damage;
  private final FileBytes bytes;
  private final long size;
  private final HdfFile file;

  /** Opens a file. {@code damage} is the message for whatever jHDF cannot parse. */
  Hdf5File(Path path, String damage) throws IOException {
    this.damage = damage;
    bytes = new FileBytes(path);
    try {
      size = bytes.size();
      file = guarded(() -> new HdfFile(path));
    } catch (IOException | RuntimeException failure) {
      bytes.close();
      throw failure;
    }
    if (storage().getSuperblock().getEndOfFileAddress() > size) {
      close();
      throw new EOFException();
    }
  }

  /** Returns the root group. */
  Group root() {
    return file;
  }

  /** Runs calls of jHDF, and turns its exceptions into a {@link Failure}. */
  <T> T guarded(Supplier<T> calls) {
    try {
      return calls.get();
    } catch (Failure | CancellationException clear) {
      throw clear;
    } catch (RuntimeException | StackOverflowError unclear) {
      ReadingMeter.stopIfInterrupted();
      for (Throwable cause = unclear; cause != null; cause = cause.getCause()) {
        if (cause instanceof UnsupportedHdfException) {
          throw new Failure(damage + " (" + cause.getMessage() + ")");
        }
      }
      throw damaged();
    }
  }

  /** Returns the failure of a damaged file. */
  Failure damaged() {
    return new Failure(damage);
  }

  /** Returns the header at an address. */
  ObjectHeader header(long address) {
    return ObjectHeader.readObjectHeader(storage(), address);
  }

  /** Returns the links of the group that has a header. */
  List<Hdf5Links.Link> links(ObjectHeader group) {
    return Hdf5Links.of(storage(), group);
  }

  /** Returns the dataset that has a header. */
  Dataset dataset(ObjectHeader header) {
    return DatasetLoader.createDataset(storage(), header, "", file);
  }

  /** Returns the value of a node's attribute, if it has that. */
  static @Nullable Object attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null ? null : attribute.getData();
  }

  /** Returns the dimensions of a dataset, the one that changes fastest last. */
  static long[] sides(Dataset dataset) {
    int[] sides = dataset.getDimensions();
    return sides.length == 0 && dataset.getSize() == 0
        ? new long[1]
        : Arrays.stream(sides).asLongStream().toArray();
  }

  /** Returns the entry type of a dataset, or throws if it is not numeric. */
  private EntryType type(Dataset dataset) {
    EntryType type = Hdf5Types.of(dataset.getDataType());
    if (type == null) {
      throw damaged();
    }
    return type;
  }

  /** Returns the matrices of a dataset, each stored by rows or by columns. */
  Slices slices(Dataset dataset, Shape shape, boolean byRows) {
    return DenseSlices.of(shape, numbers(dataset, shape), byRows, DenseSlices.EndCheck.NONE);
  }

  /** Returns the numbers of a dataset that has a shape. */
  StoredNumbers numbers(Dataset dataset, Shape shape) {
    EntryType type = type(dataset);
    if (shape.isStack() || shape.entries() > Limits.ENTRIES) {
      requireWithinLimit(dataset, shape);
    }
    return guarded(() -> open(dataset, type, shape));
  }

  /**
   * Applies the limit on unpacking. Unwritten chunks take no room, so a small file can state any
   * size.
   */
  void requireWithinLimit(Dataset dataset, Shape shape) {
    if (type(dataset).bytes(shape) > Limits.UNPACKED_BYTES + Limits.UNPACKED_RATIO * size) {
      throw new Failure(
          "the "
              + shape
              + " array unpacks to more than the limit of "
              + Limits.UNPACKED_RATIO
              + " times the size of its file");
    }
  }

  private StoredNumbers open(Dataset dataset, EntryType type, Shape shape) {
    if (shape.entries() == 0) {
      return new StoredNumbers(bytes, 0, type, shape);
    }
    if (dataset instanceof ChunkedDatasetBase chunked) {
      return new StoredNumbers(new Hdf5ChunkedBytes(this, chunked), 0, type, shape);
    }
    if (dataset instanceof ContiguousDataset plain) {
      if (plain.getDataAddress() == Constants.UNDEFINED_ADDRESS) {
        throw new Failure("the " + shape + " array was declared, but never written");
      }
      return new StoredNumbers(
          bytes, place(plain.getDataAddress(), type.bytes(shape)), type, shape);
    }
    return new StoredNumbers(
        ByteSource.of(((DatasetBase) dataset).getDataBuffer()), 0, type, shape);
  }

  /** Returns the file offset of an address, or throws if fewer than {@code count} bytes follow. */
  long place(long address, long count) {
    long base = storage().getUserBlockSize();
    if (address < 0 || count < 0 || address > size - base || count > size - base - address) {
      throw damaged();
    }
    return base + address;
  }

  HdfBackingStorage storage() {
    return file.getHdfBackingStorage();
  }

  ByteSource bytes() {
    return bytes;
  }

  @Override
  public void close() throws IOException {
    try (bytes) {
      file.close();
    }
  }
}
