package dev.svals.io.internal.text;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.Headings;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.sink.RowSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Reads the numeric attributes of an ARFF file, and names the others. */
public final class ArffReader {
  private final Lines lines;
  private final ReadContext context;
  private final Numbers numbers;
  private final List<String> names = new ArrayList<>();
  private final BitSet skipped = new BitSet();

  /** The position in the current line. */
  private int at;

  /** Prepares to read these lines. */
  public ArffReader(Lines lines, ReadContext context) {
    this.lines = lines;
    this.context = context;
    numbers = Numbers.of(context);
  }

  /** Returns whether a text with these first lines is ARFF. */
  public static boolean recognises(List<String> start) {
    for (String line : start) {
      if (!Cells.isBlankOrComment(line.toCharArray(), 0, line.length())) {
        return line.strip().regionMatches(true, 0, "@relation", 0, "@relation".length());
      }
    }
    return false;
  }

  /** Reads the whole file. */
  public void read() throws IOException {
    readAttributes();
    chooseColumns();
    RowSink sink = context.table();
    double[] row = new double[names.size() - skipped.cardinality()];
    boolean any = false;
    for (; nextLine(); any = true) {
      readRow(row);
      sink.add(row, row.length, lines.number());
    }
    if (!any) {
      throw Failure.at(lines.number(), "no numbers found: the file ends after @data");
    }
    sink.finish();
  }

  private void readAttributes() throws IOException {
    nextLine();
    while (nextLine()) {
      String keyword = word().toLowerCase(Locale.ROOT);
      if (keyword.equals("@data")) {
        return;
      }
      if (!keyword.equals("@attribute")) {
        throw Failure.at(
            lines.number(), Failure.quote(keyword) + " stands where ARFF has @attribute or @data");
      }
      names.add(word());
      String type = word().toLowerCase(Locale.ROOT);
      if (type.equals("relational")) {
        throw Failure.at(
            lines.number(),
            "a relational attribute holds a table in each cell; save the data as CSV");
      }
      skipped.set(names.size() - 1, !type.matches("(numeric|real|integer)\\b.*"));
    }
    throw Failure.at(lines.number(), "the ARFF file ends before @data");
  }

  private void chooseColumns() {
    Hints hints = context.hints();
    skipped.set(0, Math.min(names.size(), hints.labels == null ? 0 : hints.labels));
    skipped.or(hints.droppedColumns(names.size(), names));
    if (skipped.cardinality() == names.size()) {
      throw new Failure("no numbers found: the ARFF file has no numeric attribute to read");
    }
    List<String> left = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      String column = "column " + (j + 1) + " (" + Failure.quote(names.get(j)) + ")";
      if (skipped.get(j)) {
        left.add(column);
      } else if (hints.labels == null && Headings.isIndexName(names.get(j))) {
        context.remark(
            Message.of(column + " was read as data (", Setting.drop(j + 1), " skips it)"));
      }
    }
    if (!left.isEmpty()) {
      context.skip(Failure.list(left));
    }
    context.headings().setColumns(names, skipped, names.size());
  }

  private void readRow(double[] row) {
    if (lines.chars[at] == '{') {
      throw new Failure(
          "cannot read this format: it is a sparse ARFF file; save it as LIBSVM or CSV");
    }
    String label = "";
    boolean complete = true;
    int count = 0;
    for (int j = 0; j < names.size(); j++) {
      if (isAtEnd()) {
        throw Failure.at(
            lines.number(), "the row ends after " + j + " of its " + names.size() + " attributes");
      }
      String cell = word();
      label = j == 0 ? cell : label;
      if (!skipped.get(j)) {
        row[count] =
            numbers.requirePlain(cell.toCharArray(), 0, cell.length(), lines.number(), j + 1);
        complete &= !Double.isNaN(row[count++]);
      }
    }
    if (!isAtEnd()) {
      throw Failure.at(
          lines.number(),
          lines.chars[at] == '{'
              ? "the row has a weight, which a matrix cannot hold"
              : "the row has more cells than the " + names.size() + " attributes");
    }
    if (complete && skipped.get(0)) {
      context.headings().addRow(List.of(label));
    }
  }

  private boolean nextLine() throws IOException {
    while (lines.advance()) {
      at = lines.from;
      if (!isAtEnd()) {
        return true;
      }
    }
    return false;
  }

  /** Skips blanks, and returns whether nothing but a comment is left of the line. */
  private boolean isAtEnd() {
    while (at < lines.to && Cells.isBlank(lines.chars[at])) {
      at++;
    }
    return at == lines.to || lines.chars[at] == '%';
  }

  /** Reads up to a blank, a comma or an opening brace, or else a text in either kind of quotes. */
  private String word() {
    if (isAtEnd()) {
      return "";
    }
    char[] chars = lines.chars;
    String word;
    if (chars[at] == '\'' || chars[at] == '"') {
      word = quoted(chars[at++]);
    } else {
      int from = at;
      while (at < lines.to
          && !Cells.isBlank(chars[at])
          && ",%".indexOf(chars[at]) < 0
          && (chars[at] != '{' || at == from)) {
        at++;
      }
      word = new String(chars, from, at - from);
    }
    at += !isAtEnd() && chars[at] == ',' ? 1 : 0;
    return word;
  }

  private String quoted(char quote) {
    StringBuilder text = new StringBuilder();
    for (; at < lines.to && lines.chars[at] != quote; at++) {
      at += lines.chars[at] == '\\' && at + 1 < lines.to ? 1 : 0;
      text.append(lines.chars[at]);
    }
    if (at++ == lines.to) {
      throw Failure.at(lines.number(), "a quote is never closed");
    }
    return text.toString();
  }
}
