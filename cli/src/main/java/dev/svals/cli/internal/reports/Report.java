package dev.svals.cli.internal.reports;

import dev.svals.io.internal.command.Document;
import java.io.IOException;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one matrix as text, CSV or JSON. They read back exactly.
 *
 * @param columns numbers for each value, the values first; or none
 * @param figures single numbers, where there are no columns
 * @param scope the matrix to which refined or certified values refer, if a reduction rounded
 * @param statistics the numbers and names of --stats, which only JSON carries; or none
 */
public record Report(
    Map<String, double[]> columns,
    Map<String, Number> figures,
    @Nullable String scope,
    Map<String, Object> statistics) {
  /** The layouts of --format. */
  public enum Format {
    TEXT,
    CSV,
    JSON
  }

  private static final byte[] BLANK = {' '};

  /** Returns the report of named figures. */
  public static Report of(Map<String, Number> figures) {
    return new Report(Map.of(), figures, null, Map.of());
  }

  /** Returns the same report with statistics. */
  public Report with(Map<String, Object> work) {
    return new Report(columns, figures, scope, work);
  }

  /** Returns the whole output of a run on this matrix alone. */
  public Document alone(Format format) {
    return stream -> {
      Printer out = new Printer(stream);
      if (format == Format.JSON) {
        out.write("{");
        writeFields("\n  ", out);
        out.write("\n}\n");
      } else {
        writeLines(format == Format.CSV, out);
      }
      out.flush();
    };
  }

  /** Returns the bytes that the columns take. */
  public double bytes() {
    return hasColumns() ? (double) Double.BYTES * columns.size() * values().length : 0;
  }

  boolean hasColumns() {
    return !columns.isEmpty();
  }

  private void writeLines(boolean csv, Printer out) throws IOException {
    char separator = csv ? ',' : ' ';
    if (csv) {
      out.write(hasColumns() ? String.join(",", columns.keySet()) + "\n" : "name,value\n");
    }
    if (hasColumns()) {
      writeRows("", separator, out);
    }
    for (Map.Entry<String, Number> figure : figures.entrySet()) {
      out.write(figure.getKey() + separator + figure.getValue() + "\n");
    }
  }

  /** Writes a line for each value. */
  void writeRows(String start, char separator, Printer out) throws IOException {
    double[][] numbers = columns.values().toArray(new double[columns.size()][]);
    byte[] encoded = Printer.encode(start);
    for (int i = 0; i < numbers[0].length; i++) {
      if (encoded.length > 0) {
        out.write(encoded);
      }
      for (int k = 0; k < numbers.length; k++) {
        out.write(numbers[k][i], k == numbers.length - 1 ? '\n' : separator);
      }
    }
  }

  /** Writes the members of a JSON object, each after some white space. */
  void writeFields(String space, Printer out) throws IOException {
    String before = space;
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      String key = column.getKey();
      double[] numbers = column.getValue();
      out.write(before + '"' + (key.equals("value") ? "values" : key) + "\": [");
      for (int i = 0; i < numbers.length - 1; i++) {
        out.write(numbers[i], ',');
        out.write(BLANK);
      }
      if (numbers.length == 0) {
        out.write("]");
      } else {
        out.write(numbers[numbers.length - 1], ']');
      }
      before = "," + space;
    }
    for (Map.Entry<String, Number> figure : figures.entrySet()) {
      Number number = figure.getValue();
      out.write(
          before
              + '"'
              + figure.getKey()
              + "\": "
              + (Double.isFinite(number.doubleValue()) ? number : "null"));
      before = "," + space;
    }
    if (scope != null) {
      out.write(before + "\"scope\": \"" + scope + '"');
    }
    if (!statistics.isEmpty()) {
      StringJoiner fields = new StringJoiner(", ", "{", "}");
      for (Map.Entry<String, Object> field : statistics.entrySet()) {
        Object value = field.getValue();
        fields.add(
            '"' + field.getKey() + "\": " + (value instanceof String ? "\"" + value + '"' : value));
      }
      out.write(before + "\"statistics\": " + fields);
    }
  }

  private double[] values() {
    return columns.values().iterator().next();
  }
}
