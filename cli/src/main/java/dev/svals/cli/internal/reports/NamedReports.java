package dev.svals.cli.internal.reports;

import dev.svals.cli.internal.terminal.Messages;
import dev.svals.io.internal.command.UserText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;

/** The output of --each: reports of one kind under their names, written as they come. */
public final class NamedReports {
  private final Report.Format format;
  private final Printer out;
  private boolean empty = true;

  /** Prepares the output. Nothing is written before the first report. */
  public NamedReports(Report.Format format, OutputStream out) {
    this.format = format;
    this.out = new Printer(out);
  }

  /** Returns whether no report has come. */
  public boolean isEmpty() {
    return empty;
  }

  /** Writes the next report. */
  public void add(String name, Report report) throws IOException {
    if (format == Report.Format.JSON) {
      out.write(empty ? "{\n  \"matrices\": [\n    {\"name\": " : ",\n    {\"name\": ");
      out.write(quoted(name) + ',');
      report.writeFields(" ", out);
      out.write("}");
    } else if (format == Report.Format.CSV) {
      addToTable(UserText.cell(name), ',', report);
    } else if (report.hasColumns()) {
      out.write((empty ? "# " : "\n# ") + Messages.printable(name) + '\n');
      report.writeRows("", ' ', out);
    } else {
      addToTable(Messages.printable(name), '\t', report);
    }
    empty = false;
  }

  /** Ends the output, after at least one report. */
  public void finish() throws IOException {
    if (format == Report.Format.JSON) {
      out.write("\n  ]\n}\n");
    }
    flush();
  }

  /** Passes on what has been written so far. */
  public void flush() throws IOException {
    out.flush();
  }

  private void addToTable(String name, char separator, Report report) throws IOException {
    if (empty) {
      out.write("name");
      for (String key : (report.hasColumns() ? report.columns() : report.figures()).keySet()) {
        out.write(separator + key);
      }
      out.write("\n");
    }
    if (report.hasColumns()) {
      report.writeRows(name + separator, separator, out);
      return;
    }
    out.write(name);
    for (Number figure : report.figures().values()) {
      out.write(separator + figure.toString());
    }
    out.write("\n");
  }

  /** Returns a JSON string, with control characters and surrogates escaped. */
  private static String quoted(String name) {
    String printable = Messages.printable(name);
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c != printable.charAt(i) || Character.isSurrogate(c)) {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return json.append('"').toString();
  }
}
