package dev.svals.spark;

import dev.svals.dense.internal.stream.RowSummary;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaRDD;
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
    // By name, since a cluster need not have the client's classes.
    if (dataset.getClass().getName().startsWith("org.apache.spark.sql.connect.")) {
      throw new IllegalArgumentException(
          "a Spark Connect dataset is not supported, as it has no RDD; use a classic session");
    }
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
    int vectors = 0;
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
      vectors += vector ? 1 : 0;
    }
    JavaRDD<Row> rows = selected.javaRDD();
    // With one vector column, the length of the whole row tells that of the vector.
    List<int[]> first = vectors > 1 ? rows.map(Columns::lengths).take(1) : List.of();
    int[] lengths = first.isEmpty() ? null : first.get(0);
    return MergeTree.summarize(
        rows, row -> entries(row, names, lengths), vectors > 0 ? List.of() : names, centred);
  }

  /** Returns the length of each vector of a row, and −1 for any other cell. */
  private static int[] lengths(Row row) {
    int[] lengths = new int[row.size()];
    for (int j = 0; j < lengths.length; j++) {
      double[] vector = vector(row.get(j));
      lengths[j] = vector == null ? -1 : vector.length;
    }
    return lengths;
  }

  private static double @Nullable [] vector(@Nullable Object cell) {
    return cell instanceof org.apache.spark.ml.linalg.Vector ml
        ? ml.toArray()
        : cell instanceof org.apache.spark.mllib.linalg.Vector mllib ? mllib.toArray() : null;
  }

  private static double[] entries(Row row, List<String> names, int @Nullable [] lengths) {
    double[] entries = new double[row.size()];
    int length = 0;
    for (int j = 0; j < row.size(); j++) {
      Object cell = row.get(j);
      double[] vector = vector(cell);
      if (vector == null) {
        entries[length++] = number(cell, names.get(j));
      } else if (lengths != null && lengths[j] >= 0 && vector.length != lengths[j]) {
        throw new IllegalArgumentException(
            "column '"
                + names.get(j)
                + "' has length "
                + vector.length
                + ", but in the first row it has length "
                + lengths[j]);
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
