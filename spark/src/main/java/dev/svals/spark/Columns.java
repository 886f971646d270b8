package dev.svals.spark;

import dev.svals.dense.internal.stream.RowSummary;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.mllib.linalg.VectorUDT;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Turns columns of a dataset into the rows of a matrix. */
final class Columns {
  /** Stricter than {@code Double.parseDouble}, which takes "4f". */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private Columns() {}

  /** Summarizes the rows; text columns count as numeric if they are to be parsed. */
  static @Nullable RowSummary summarize(
      Dataset<Row> dataset, String[] chosen, boolean parseText, boolean centred) {
    List<String> present = List.of(dataset.columns());
    List<String> names = chosen.length == 0 ? present : List.of(chosen);
    Set<String> known = new HashSet<>(present);
    for (String name : names) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException("there is no column '" + name + "' among " + present);
      }
    }
    Dataset<Row> selected =
        chosen.length == 0
            ? dataset
            : dataset.select(
                names.stream()
                    .map(name -> dataset.col("`" + name.replace("`", "``") + "`"))
                    .toArray(Column[]::new));
    boolean vectors = false;
    for (StructField field : selected.schema().fields()) {
      DataType type = field.dataType();
      boolean vector = type.equals(SQLDataTypes.VectorType()) || type instanceof VectorUDT;
      if (!vector
          && !(type instanceof NumericType)
          && !(parseText && type.equals(DataTypes.StringType))) {
        throw new IllegalArgumentException(
            "column '"
                + field.name()
                + "' holds "
                + type.simpleString()
                + ", not numbers or vectors");
      }
      vectors |= vector;
    }
    return MergeTree.summarize(
        selected.javaRDD(), row -> entries(row, names), vectors ? List.of() : names, centred);
  }

  private static double[] entries(Row row, List<String> names) {
    double[] entries = new double[row.size()];
    int length = 0;
    for (int j = 0; j < row.size(); j++) {
      Object cell = row.get(j);
      double[] vector =
          cell instanceof org.apache.spark.ml.linalg.Vector ml
              ? ml.toArray()
              : cell instanceof org.apache.spark.mllib.linalg.Vector mllib ? mllib.toArray() : null;
      if (vector == null) {
        entries[length++] = number(cell, names.get(j));
      } else {
        entries = Arrays.copyOf(entries, entries.length + vector.length - 1);
        System.arraycopy(vector, 0, entries, length, vector.length);
        length += vector.length;
      }
    }
    return entries;
  }

  private static double number(@Nullable Object cell, String name) {
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    if (cell instanceof String text && NUMBER.matcher(text.strip()).matches()) {
      return Double.parseDouble(text);
    }
    throw new IllegalArgumentException(
        "column '"
            + name
            + "' is "
            + (cell == null ? "null" : "'" + cell + "', not a finite number"));
  }
}
