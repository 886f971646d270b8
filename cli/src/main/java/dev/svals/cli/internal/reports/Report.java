package dev.svals.cli.internal.reports;

import dev.svals.io.internal.command.Document;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Results as text, CSV or JSON. They hold no text of the user's, and read back exactly. */
public final class Report {
  /** The layouts of --format. */
  public enum Format {
    TEXT,
    CSV,
    JSON
  }

  private Report() {}

  /**
   * Returns columns of numbers, the values first.
   *
   * @param scope what refined or certified values speak of, where there is a doubt
   */
  public static Document columns(
      Map<String, double[]> named, @Nullable String scope, Format format) {
    double[][] columns = named.values().toArray(new double[0][]);
    return (Document.Text)
        out -> {
          if (format == Format.JSON) {
            writeJson(named, scope, out);
            return;
          }
          if (format == Format.CSV) {
            out.write(String.join(",", named.keySet()) + "\n");
          }
          for (int i = 0; i < columns[0].length; i++) {
            for (int k = 0; k < columns.length; k++) {
              out.write(Double.toString(columns[k][i]));
              out.write(k == columns.length - 1 ? '\n' : format == Format.CSV ? ',' : ' ');
            }
          }
        };
  }

  /** Returns named figures. */
  public static Document named(Map<String, Number> figures, Format format) {
    StringJoiner text =
        switch (format) {
          case TEXT -> new StringJoiner("\n", "", "\n");
          case CSV -> new StringJoiner("\n", "name,value\n", "\n");
          case JSON -> new StringJoiner(",\n  ", "{\n  ", "\n}\n");
        };
    figures.forEach(
        (name, value) ->
            text.add(
                switch (format) {
                  case TEXT -> name + " " + value;
                  case CSV -> name + "," + value;
                  case JSON ->
                      "\""
                          + name
                          + "\": "
                          + (Double.isFinite(value.doubleValue()) ? value : "null");
                }));
    return Document.of(text.toString());
  }

  private static void writeJson(Map<String, double[]> columns, @Nullable String scope, Writer out)
      throws IOException {
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      out.write(
          column.getKey().equals("value")
              ? "{\n  \"values\": ["
              : ",\n  \"" + column.getKey() + "\": [");
      for (int i = 0; i < column.getValue().length; i++) {
        out.write((i > 0 ? ", " : "") + column.getValue()[i]);
      }
      out.write("]");
    }
    out.write(scope == null ? "\n}\n" : ",\n  \"scope\": \"" + scope + "\"\n}\n");
  }
}
