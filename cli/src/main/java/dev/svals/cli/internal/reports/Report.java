package dev.svals.cli.internal.reports;

import dev.svals.solver.Spectrum;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Results as text, CSV or JSON. They hold no text of the user's, and read back exactly. */
public final class Report {
  /** The layouts of --format. */
  public enum Format {
    TEXT,
    CSV,
    JSON
  }

  private Report() {}

  /** Returns the values, with their intervals if they have them. */
  public static Document values(Spectrum spectrum, boolean reducedOnly, Format format) {
    List<double[]> columns =
        spectrum.isCertified()
            ? List.of(spectrum.values(), spectrum.lowerBounds(), spectrum.upperBounds())
            : List.of(spectrum.values());
    return out -> {
      if (format == Format.JSON) {
        writeJson(columns, reducedOnly, out);
        return;
      }
      if (format == Format.CSV) {
        out.write(spectrum.isCertified() ? "value,lower,upper\n" : "value\n");
      }
      for (int i = 0; i < columns.get(0).length; i++) {
        for (int k = 0; k < columns.size(); k++) {
          out.write(Double.toString(columns.get(k)[i]));
          out.write(k == columns.size() - 1 ? '\n' : format == Format.CSV ? ',' : ' ');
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

  private static void writeJson(List<double[]> columns, boolean reducedOnly, Writer out)
      throws IOException {
    List<String> names = List.of("values", "lower", "upper");
    out.write("{");
    for (int k = 0; k < columns.size(); k++) {
      out.write((k > 0 ? "," : "") + "\n  \"" + names.get(k) + "\": [");
      for (int i = 0; i < columns.get(k).length; i++) {
        out.write((i > 0 ? ", " : "") + columns.get(k)[i]);
      }
      out.write("]");
    }
    out.write(reducedOnly ? ",\n  \"scope\": \"reduced bidiagonal\"\n}\n" : "\n}\n");
  }
}
