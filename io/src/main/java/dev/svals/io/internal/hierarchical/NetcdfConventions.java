package dev.svals.io.internal.hierarchical;

import dev.svals.io.internal.arrays.DenseSlices;
import dev.svals.io.internal.arrays.EntryType;
import dev.svals.io.internal.arrays.NumberType;
import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.choice.Slices;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What the attributes of netCDF say about the numbers of a dataset. */
final class NetcdfConventions {
  /** The fill values that hold without {@code _FillValue}. Bytes have none, as netCDF advises. */
  private static final Map<NumberType, Double> DEFAULT_FILL =
      Map.of(
          NumberType.FLOAT64, 0x1.ep122,
          NumberType.FLOAT32, 0x1.ep122,
          NumberType.INT16, -32_767.0,
          NumberType.UINT16, 65_535.0,
          NumberType.INT32, -2_147_483_647.0,
          NumberType.UINT32, 4_294_967_295.0,
          NumberType.INT64, -0x1p63,
          NumberType.UINT64, 0x1p64);

  private NetcdfConventions() {}

  /** Returns the matrices of a dataset, in which a fill value is a missing value. */
  static Slices slices(Hdf5Dataset dataset, Shape shape) {
    Hdf5Attributes attributes = new Hdf5Attributes(dataset.file, dataset.header);
    EntryType stored = dataset.numericType();
    EntryType type =
        attributes.text("_Unsigned").equalsIgnoreCase("true")
            ? new EntryType(stored.number().unsigned(), stored.order(), stored.complex())
            : stored;
    DoubleStream.Builder missing = DoubleStream.builder();
    for (String name : List.of("_FillValue", "missing_value")) {
      for (double value : attributes.numbers(name)) {
        double unsigned = value + Math.scalb(1.0, Byte.SIZE * type.bytes());
        boolean wraps = value < 0 && !type.equals(stored);
        missing.add(type.number() == NumberType.FLOAT32 ? (float) value : wraps ? unsigned : value);
      }
    }
    Double usual = DEFAULT_FILL.get(stored.number());
    if (usual != null && !attributes.has("_FillValue") && isNetcdf(dataset, attributes)) {
      missing.add(usual);
    }
    List<String> unapplied =
        Stream.of("scale_factor", "add_offset").filter(attributes::has).toList();
    return DenseSlices.ofRows(
        shape,
        dataset.numbers(type, shape),
        missing.build().filter(value -> !Double.isNaN(value)).toArray(),
        unapplied.isEmpty()
            ? null
            : "took the numbers as they are stored, without regard to "
                + String.join(", ", unapplied));
  }

  /**
   * Older releases of netCDF leave only some of these marks, and at times only on the dimensions.
   */
  private static boolean isNetcdf(Hdf5Dataset dataset, Hdf5Attributes attributes) {
    if (attributes.has("_Netcdf4Coordinates") || attributes.has("_Netcdf4Dimid")) {
      return true;
    }
    Hdf5Attributes root = new Hdf5Attributes(dataset.file, dataset.file.root());
    return root.has("_NCProperties") || root.has("_nc3_strict");
  }
}
