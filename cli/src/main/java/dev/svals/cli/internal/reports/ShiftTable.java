package dev.svals.cli.internal.reports;

import dev.svals.io.internal.command.Document;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The table and the plot of --compare-shifts. */
public record ShiftTable(List<Row> rows) {
  private static final List<String> FIGURES =
      List.of(
          "sweeps_per_value",
          "rejected_shifts",
          "wasted_sweeps",
          "milliseconds",
          "relative_difference");

  /**
   * One strategy under one method.
   *
   * @param figures the numbers in the order of the columns, or none if the strategy did not finish
   */
  public record Row(String method, String shift, List<Number> figures, Convergence convergence) {
    private String cell(int column, String missing) {
      return figures.isEmpty() ? missing : figures.get(column).toString();
    }
  }

  /** Returns the table. */
  public Document in(Report.Format format) {
    return Document.of(
        switch (format) {
          case TEXT -> separated("\t", "-");
          case CSV -> separated(",", "");
          case JSON -> json();
        });
  }

  /** Returns the plot for the matrix with this name. */
  public Document plot(String name) {
    Overlay plot = new Overlay(name, Chart.Labels.CONVERGENCE);
    for (Row row : rows) {
      plot.add(row.method + " " + row.shift, row.convergence.curve());
    }
    return plot;
  }

  private String separated(String separator, String missing) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    lines.add(String.join(separator, "method", "shift", String.join(separator, FIGURES)));
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(List.of(row.method, row.shift));
      for (int k = 0; k < FIGURES.size(); k++) {
        cells.add(row.cell(k, missing));
      }
      lines.add(String.join(separator, cells));
    }
    return lines.toString();
  }

  private String json() {
    StringJoiner entries =
        new StringJoiner(",\n    ", "{\n  \"strategies\": [\n    ", "\n  ]\n}\n");
    for (Row row : rows) {
      StringJoiner fields = new StringJoiner(", ", "{", "}");
      fields.add("\"method\": \"" + row.method + "\", \"shift\": \"" + row.shift + '"');
      for (int k = 0; k < FIGURES.size(); k++) {
        fields.add('"' + FIGURES.get(k) + "\": " + row.cell(k, "null"));
      }
      entries.add(fields.toString());
    }
    return entries.toString();
  }
}
