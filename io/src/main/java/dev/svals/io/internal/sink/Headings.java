package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the rows and the columns of the matrix are called in the file. */
public final class Headings {
  /** Joins the names that several rows of a header give one column. */
  public static final String LEVELS = " / ";

  /** The bytes of a label apart from its characters: the string, and its slots in two lists. */
  private static final int LABEL_BYTES = 72;

  /** The longest name that a message repeats in full. */
  private static final int SHORT = 40;

  private final boolean transposed;
  private List<String> header = List.of();
  private BitSet leftOut = new BitSet();
  private int width;
  private @Nullable List<List<String>> rows;
  private double rowBytes;

  Headings(boolean transposed) {
    this.transposed = transposed;
  }

  /** Returns whether a column's name says that it numbers or names the rows. */
  public static boolean isIndexName(String name) {
    return !name.isEmpty() && Names.INDEX.matcher(name).matches();
  }

  /** Sets the names of the file's columns (or none), the skipped columns, and the number of all. */
  public void setColumns(List<String> names, BitSet skipped, int count) {
    header = names;
    leftOut = skipped;
    width = count;
  }

  /** Returns the labels of each column of the matrix, or none. */
  public List<List<String>> columns() {
    return transposed ? ofFileRows() : ofFileColumns();
  }

  /**
   * Returns how a message names a column, in the form that --drop takes: its quoted name if that is
   * unique, and else its number in the file. After transposing, it is the row's label or number.
   */
  public String describe(int column) {
    if (transposed) {
      return ofFileRows().isEmpty()
          ? Integer.toString(column + 1)
          : Failure.quote(String.join(LEVELS, ofFileRows().get(column)));
    }
    int cell = column;
    for (int j = leftOut.nextSetBit(0); j >= 0 && j <= cell; j = leftOut.nextSetBit(j + 1)) {
      cell++;
    }
    String name = name(cell);
    boolean tells =
        !name.isEmpty()
            && name.length() <= SHORT
            && header.indexOf(name) == header.lastIndexOf(name);
    return tells ? Failure.quote(name) : Integer.toString(cell + 1);
  }

  /** Starts keeping the labels of the file's rows. */
  public void keepRows() {
    rows = new ArrayList<>();
  }

  /** Returns whether row labels are kept. */
  public boolean keepsRows() {
    return rows != null;
  }

  /** Adds the labels of the next row, if row labels are kept. */
  public void addRow(List<String> labels) {
    if (rows != null) {
      for (String label : labels) {
        rowBytes += LABEL_BYTES + 2.0 * label.length();
      }
      // Labels that do not fit are still counted, for the advice of the refusal that follows.
      if (Heap.fits(rowBytes)) {
        rows.add(labels);
      } else {
        rows.clear();
      }
    }
  }

  /** Returns the bytes that the labels of the rows take. */
  public double bytes() {
    return rowBytes;
  }

  /** Returns the labels of each row of the matrix, or none. */
  public List<List<String>> rows() {
    return transposed ? ofFileColumns() : ofFileRows();
  }

  private List<List<String>> ofFileColumns() {
    return header.isEmpty()
        ? List.of()
        : IntStream.range(0, width)
            .filter(j -> !leftOut.get(j))
            .mapToObj(j -> List.of(name(j)))
            .toList();
  }

  private List<List<String>> ofFileRows() {
    Heap.require(rowBytes, "keeping the names of the rows");
    return rows == null ? List.of() : rows;
  }

  private String name(int cell) {
    return cell < header.size() ? header.get(cell) : "";
  }

  /** A holder class, so that the pattern is compiled only for a table with a header. */
  private static final class Names {
    static final Pattern INDEX =
        Pattern.compile(
            "(?i:_?id|idx|index|key|row|rows?[ ._]?(?:id|no|num|number|names?)|no\\.?|nr\\.?|s\\.?"
                + " ?no\\.?|#|\u2116|unnamed: 0|\\.\\.\\.1|.+[ ._-]id|id[ ._-].+)|.*[a-z]I[dD]");
  }
}
